package dev.espalier.trees.spinn;

import dev.espalier.api.Forest;
import dev.espalier.api.Links;
import dev.espalier.api.Schedule;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A batch that has made the transitions of its given trees. Since they are known, so is every
 * pointer, and the whole run is one schedule.
 *
 * @param nodes [nodes, hidden], in the rows of the forest
 * @param tracked the tracker's output at each transition, sentence by sentence
 * @param transitions for each of those, 1 if it reduces and 0 if it shifts
 * @param forced those at which the other transition would have been illegal
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record GuidedRun(Tensor nodes, Tensor tracked, int[] transitions, BitSet forced) {
  static GuidedRun of(Transition transition, Sequences input) {
    Forest forest = input.forest();
    int rows = forest.rows();
    int[] reduces = new int[rows];
    int[] buffer = new int[rows];
    int[] first = new int[rows];
    int[] second = new int[rows];
    int[] rowOfNode = new int[rows];
    BitSet forced = new BitSet();
    int row = 0;
    for (int sentence = 0; sentence < forest.trees().size(); sentence++) {
      Tree tree = forest.trees().get(sentence);
      if (!tree.isBinary()) {
        throw new IllegalArgumentException("SPINN needs binary trees");
      }
      ThinStack stack = new ThinStack(input.packing(), sentence);
      for (int node : tree.bottomUp()) {
        buffer[row] = stack.buffer();
        first[row] = stack.peek(0) < 0 ? rows : stack.peek(0);
        second[row] = stack.peek(1);
        reduces[row] = node < tree.words() ? 0 : 1;
        forced.set(row, stack.canShift() != stack.canReduce());
        rowOfNode[forest.row(sentence, node)] = row;
        stack.advance(reduces[row] == 1, row);
        row++;
      }
    }
    Scope scope = input.tokens().scope();
    List<Tensor> inputs = new ArrayList<>();
    inputs.add(scope.constant(rows, 1, Arrays.stream(reduces).asDoubleStream().toArray()));
    inputs.addAll(transition.words(input.tokens()).map(part -> part.gather(buffer)).parts());
    Step all =
        scope.unroll(
            Schedule.of(Links.single(first), Links.single(second)),
            inputs,
            transition.beforeFirst(scope),
            transition);
    return new GuidedRun(all.state().get(0).gather(rowOfNode), all.output(), reduces, forced);
  }
}

package dev.espalier.parsers.easyfirst;

import dev.espalier.api.RowStore;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The encodings of a batch's subtrees (Algorithm 2). Earlier stages stay, for the loss to read. */
final class Subtrees {
  private final SubtreeEncoder encoder;
  private final Scope scope;
  private final int leaves;
  private final RowStore outputs;
  private final RowStore states;

  /** Makes a leaf of each row: the batch's words, and last the padding. */
  Subtrees(SubtreeEncoder encoder, Tensor words) {
    this.encoder = encoder;
    scope = words.scope();
    leaves = words.rows();
    // Two sides for each word, and one more each time that a word is attached.
    outputs = scope.store(3 * leaves, encoder.width());
    states = scope.store(3 * leaves, encoder.stateWidth());
    add(encoder.start(Side.LEFT, words));
    add(encoder.start(Side.RIGHT, words));
  }

  Scope scope() {
    return scope;
  }

  List<Subtree> leaves() {
    return IntStream.range(0, leaves).mapToObj(row -> new Subtree(row, leaves + row)).toList();
  }

  /** Returns what each head becomes with its new outermost modifier. */
  List<Subtree> attach(Side side, List<Subtree> heads, List<Subtree> modifiers, int[] relations) {
    int[] rows = new int[heads.size()];
    Arrays.setAll(rows, i -> heads.get(i).row(side));
    int row = add(encoder.extend(side, states.gather(rows), vectors(modifiers), relations));
    List<Subtree> grown = new ArrayList<>();
    for (Subtree head : heads) {
      grown.add(head.with(side, row++));
    }
    return grown;
  }

  /** The paper's c: the left output beside the right one. */
  Tensor vectors(List<Subtree> subtrees) {
    int[] rows = new int[2 * subtrees.size()];
    for (int i = 0; i < subtrees.size(); i++) {
      rows[2 * i] = subtrees.get(i).left();
      rows[2 * i + 1] = subtrees.get(i).right();
    }
    return outputs.gather(rows).reshape(subtrees.size(), 2 * encoder.width());
  }

  private int add(List<Tensor> outputAndState) {
    states.add(outputAndState.get(1));
    return outputs.add(outputAndState.get(0));
  }
}

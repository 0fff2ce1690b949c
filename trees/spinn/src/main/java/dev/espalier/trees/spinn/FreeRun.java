package dev.espalier.trees.spinn;

import dev.espalier.api.Encoding;
import dev.espalier.api.Packing;
import dev.espalier.api.RowStore;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tree;
import dev.espalier.layers.Linear;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A batch that chooses its own transitions, all sentences a step at a time. */
final class FreeRun {
  private final Transition transition;
  private final Linear classifier;
  private final Scope scope;
  private final State words;
  private final List<ThinStack> stacks = new ArrayList<>();

  /** The matrix S of the thin stack, for each part of a transition's state. */
  private final List<RowStore> matrices = new ArrayList<>();

  FreeRun(Transition transition, Linear classifier, Sequences input) {
    this.transition = transition;
    this.classifier = classifier;
    scope = input.tokens().scope();
    words = transition.words(input.tokens());
    Packing packing = input.packing();
    transition.stateWidths().forEach(width -> matrices.add(scope.store(2 * packing.rows(), width)));
    for (int sentence = 0; sentence < packing.sequences(); sentence++) {
      stacks.add(new ThinStack(packing, sentence));
    }
    advance(stacks, transition.beforeFirst(scope).map(part -> part.gather(new int[stacks.size()])));
    for (List<ThinStack> active = unfinished(stacks);
        !active.isEmpty();
        active = unfinished(active)) {
      advance(active, elements(active, 0));
    }
  }

  List<Tree> trees() {
    return stacks.stream().map(ThinStack::tree).toList();
  }

  Encoding encoding() {
    return new Encoding(words.get(0), elements(stacks, 0).get(0), State.of()).inducing(trees());
  }

  private static List<ThinStack> unfinished(List<ThinStack> some) {
    return some.stream().filter(stack -> stack.canShift() || stack.canReduce()).toList();
  }

  private void advance(List<ThinStack> active, State top) {
    int[] tops = active.stream().mapToInt(ThinStack::buffer).toArray();
    State buffer = words.map(part -> part.gather(tops));
    List<State> sources = List.of(top, elements(active, 1));
    Step tracked = transition.track(buffer, sources).orElseThrow();
    int[] preferred = classifier.apply(tracked.output()).argmax();
    double[] reduces = new double[active.size()];
    for (int i = 0; i < reduces.length; i++) {
      ThinStack stack = active.get(i);
      reduces[i] = stack.canReduce() && (preferred[i] == 1 || !stack.canShift()) ? 1 : 0;
    }
    State state =
        transition.finish(
            scope.constant(reduces.length, 1, reduces), buffer, sources, Optional.of(tracked));
    int firstRow = 0;
    for (int part = 0; part < state.size(); part++) {
      firstRow = matrices.get(part).add(state.get(part));
    }
    for (int i = 0; i < reduces.length; i++) {
      active.get(i).advance(reduces[i] == 1, firstRow + i);
    }
  }

  private State elements(List<ThinStack> some, int depth) {
    int[] rows = some.stream().mapToInt(stack -> stack.peek(depth)).toArray();
    return new State(matrices.stream().map(matrix -> matrix.gather(rows)).toList());
  }
}

package dev.espalier.api;

import java.util.List;

/**
 * A decoder's memory of what it has attended to, which steers what it attends to next. It has a row
 * for each pair of a translation under way and one of its source's annotations.
 */
public interface Coverage {
  /** An {@link Encoder} that brings its own coverage to any decoder that reads it. */
  interface Provider {
    /** Declares it, for a decoder whose states and attention have this width. */
    Coverage coverage(int width);
  }

  /**
   * One step's attention.
   *
   * @param links from each translation to its annotations: its words, or its tree's nodes in order
   * @param trees each translation's source tree, or none if the annotations are words
   * @param states [translations, width], the decoder's
   * @param weights [links, 1]
   */
  record Glance(Links links, List<Tree> trees, Tensor states, Tensor weights) {}

  /** The width of each part of the memory, which starts as zeros. */
  List<Integer> stateWidths();

  /** What every update needs of [annotations, encoder's width], computed once for all steps. */
  State prepare(Tensor annotations);

  /** Adds the memory's term to what attention scores, [rows, width]. It is traced, like a step. */
  Tensor steer(Tensor energy, State memory);

  /**
   * Returns the memory after a step.
   *
   * @param memory [links, width] for each of {@link #stateWidths}
   * @param prepared what {@link #prepare} gave, gathered to a row for each link
   */
  State update(State memory, State prepared, Glance glance);

  /** Remembers nothing. */
  static Coverage none() {
    return new Coverage() {
      @Override
      public List<Integer> stateWidths() {
        return List.of();
      }

      @Override
      public State prepare(Tensor annotations) {
        return State.of();
      }

      @Override
      public Tensor steer(Tensor energy, State memory) {
        return energy;
      }

      @Override
      public State update(State memory, State prepared, Glance glance) {
        return memory;
      }
    };
  }
}

package dev.espalier.api.task;

import java.util.List;

/** Accumulates metrics over examples, which arrive in the order of their file. */
public interface Scorer<E> {
  void add(List<E> batch);

  Scores scores();

  /** What a report shows of the examples so far, such as a confusion matrix or the worst errors. */
  default List<Exhibit> exhibits() {
    return List.of();
  }
}

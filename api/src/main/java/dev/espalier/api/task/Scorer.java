package dev.espalier.api.task;

import java.util.List;

/** Accumulates metrics over examples, which arrive in the order of their file. */
public interface Scorer<E> {
  void add(List<E> batch);

  Scores scores();
}

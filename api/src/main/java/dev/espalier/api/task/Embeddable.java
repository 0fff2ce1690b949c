package dev.espalier.api.task;

import java.util.List;

/** A {@link Network} that can give what its encoder makes of an input. */
public interface Embeddable<E> {
  /** Returns the vectors of each example, whichever others are in its batch. */
  List<Vectors> vectors(List<E> batch);
}

package dev.espalier.toolkit.internal.heads;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Distillation.Lesson;
import java.util.Optional;

/** An example that gets one answer from a {@link Head}. */
public interface Labelled {
  /** "" if it was read without one. */
  String label();

  /** What a teacher makes of it, if it is to be learned from one. */
  default Optional<Lesson> lesson() {
    return Optional.empty();
  }

  /** What a report calls it. */
  String shown();

  /** A fault in this example, to throw. */
  BadInputException error(String cause, String remedy);
}

package dev.espalier.api.task;

import java.util.random.RandomGenerator;

/** Writes a synthetic data set, which users name as {@code generated:NAME} in place of a file. */
public interface Generator {
  /** Returns the text of a file that a task can read. */
  String generate(RandomGenerator random);
}

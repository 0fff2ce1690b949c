package org.example.plugin;

import dev.espalier.api.task.Generator;
import java.util.random.RandomGenerator;

/** A few examples of {@code grade}. Its name, {@code grade-sample}, is how the matrix finds it. */
final class GradeSample implements Generator {
  @Override
  public String generate(RandomGenerator random) {
    return "it is very good\t2\nit is good\t1\nit is not good\t-1\nit is very bad\t-2\nnot so bad\t0.5\n";
  }
}

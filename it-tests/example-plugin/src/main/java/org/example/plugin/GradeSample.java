package org.example.plugin;

import dev.espalier.api.task.Generator;
import java.util.random.RandomGenerator;

/** A few examples of {@code grade}. Its name, {@code grade-sample}, is how the matrix finds it. */
final class GradeSample implements Generator {
  @Override
  public String generate(RandomGenerator random) {
    return """
        ( it ( is ( very good ) ) )\t2
        ( it ( is good ) )\t1
        ( it ( is ( not good ) ) )\t-1
        ( it ( is ( very bad ) ) )\t-2
        ( not ( so bad ) )\t0.5
        """;
  }
}

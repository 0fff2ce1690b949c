package dev.espalier.api.task;

import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** A {@link Network} that can continue a text. */
public interface Generative {
  /**
   * Starts a continuation. Each call of the result, made inside a scope of its own, samples one
   * more token and returns it with any space that goes before it.
   *
   * @param temperature 1 samples from the model as it is, and 0 takes the likeliest token
   */
  Supplier<String> continuation(String prompt, double temperature, RandomGenerator random);
}

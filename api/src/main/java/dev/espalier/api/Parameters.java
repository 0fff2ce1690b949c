package dev.espalier.api;

import java.util.List;
import java.util.function.Supplier;

/**
 * Declares a model's weights, while it is built. Each is stored under its dotted path, and takes
 * its values from the model file if there is one, else from its initializer.
 */
public interface Parameters {
  /**
   * Declares a parameter of [rows, columns]: [input, output] for a matrix, [1, width] for a bias.
   */
  Tensor create(String name, int rows, int columns, Initializer initializer);

  /**
   * Declares strings that the weights make no sense without, such as a pretrained vocabulary. The
   * model file keeps them, so {@code entries} is not called when a stored model is loaded.
   */
  List<String> table(String name, Supplier<List<String>> entries);

  /** The parameters whose paths continue with {@code name}. */
  Parameters child(String name);

  /** The same path, for parameters whose learning rate is multiplied by {@code factor}. */
  Parameters atRate(double factor);

  /**
   * The same path, for parameters whose every update passes through {@code constraint}, and then
   * through any that these parameters already had.
   */
  Parameters constrained(Constraint constraint);

  /**
   * The same path, for parameters that {@code optimizer} updates in place of the run's. The rate
   * and its schedule are still the run's.
   */
  default Parameters optimizedBy(Optimizer optimizer) {
    throw new UnsupportedOperationException(getClass().getName() + " has no optimizedBy()");
  }

  /**
   * The scope that the model is running in on this thread, for a network that has no tensor yet to
   * ask.
   *
   * @throws IllegalStateException while the model is being built
   */
  Scope scope();

  /** The same path, for parameters that are stored but never trained. */
  default Parameters frozen() {
    return atRate(0);
  }

  /**
   * The same path, for parameters that take their first values from {@code start}. A model file
   * still comes first. A table that {@code start} supplies is not stored, so it must supply that
   * whenever the model is built.
   */
  default Parameters startingFrom(StartingWeights start) {
    return new StartedParameters(this, start, "", false);
  }
}

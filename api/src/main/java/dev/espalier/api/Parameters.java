package dev.espalier.api;

/**
 * Declares a model's weights, while it is built. Each is stored under its dotted path, and takes
 * its values from the model file if there is one, else from its initializer.
 */
public interface Parameters {
  Tensor create(String name, int rows, int columns, Initializer initializer);

  /** The parameters whose paths continue with {@code name}. */
  Parameters child(String name);

  /** The same path, for parameters that are stored but never trained. */
  Parameters frozen();
}

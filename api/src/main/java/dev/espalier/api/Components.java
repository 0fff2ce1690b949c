package dev.espalier.api;

import java.util.function.UnaryOperator;

/**
 * Builds other components by name, so that a model can use one that it does not depend on. Each
 * keeps its parameters under {@code path}, below those of the component that asked.
 */
public interface Components {
  /**
   * Builds a component, or refuses one of another kind with the reason. A cell that is asked for as
   * an {@link Encoder} is stacked, and a composer is run up each tree.
   */
  <T> T create(Class<T> kind, String name, String path, Shape shape);

  /** Whether a component of this name is installed, and {@link #create} gives it as this kind. */
  default boolean offers(Class<?> kind, String name) {
    return false;
  }

  /** The same components, whose {@code @Inject} constructors may also ask for this value. */
  <V> Components with(Class<V> type, V value);

  /**
   * The same components, which declare their parameters through a changed {@link Parameters}. With
   * {@code Parameters::frozen}, say, they are never trained.
   */
  Components declaring(UnaryOperator<Parameters> change);

  /** The name of the model that the user chose. */
  String model();
}

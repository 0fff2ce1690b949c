package dev.espalier.api;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A named part that users can choose: a cell, an encoder, a task, an optimizer or a runtime.
 *
 * @param implementation built through its {@code @Inject} constructor. The SPI that it implements
 *     decides its kind.
 * @param options a record whose components each carry {@link Option}
 * @param defaults what suits this component better than the options' own defaults, by key: {@code
 *     "stack.layers"}, say. A user's settings come first, then a model's defaults, then a task's.
 * @param facts what a model of a given shape has to say about itself, such as its cost, by name
 */
public record Component(
    String name,
    String description,
    Class<?> implementation,
    Optional<Class<? extends Record>> options,
    Map<String, String> defaults,
    Function<Shape, Map<String, String>> facts) {
  public Component {
    defaults = Map.copyOf(defaults);
  }

  public static Component of(String name, Class<?> implementation, String description) {
    return new Component(
        name, description, implementation, Optional.empty(), Map.of(), shape -> Map.of());
  }

  public Component withOptions(Class<? extends Record> record) {
    return new Component(name, description, implementation, Optional.of(record), defaults, facts);
  }

  public Component withDefault(String key, String value) {
    Map<String, String> extended = new HashMap<>(defaults);
    extended.put(key, value);
    return new Component(name, description, implementation, options, extended, facts);
  }

  /** The model file's provenance keeps the facts for each shape that was built. */
  public Component withFacts(Function<Shape, Map<String, String>> statement) {
    return new Component(name, description, implementation, options, defaults, statement);
  }
}

package dev.espalier.api.task;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The answer for one input.
 *
 * @param text the answer as plain output shows it, without a final line break
 * @param fields the answer as JSON shows it: strings, numbers, booleans, and lists and maps of them
 * @param drawing makes an SVG document of the answer, if there is anything to draw
 */
public record Prediction(
    String text, Map<String, Object> fields, Optional<Supplier<String>> drawing) {
  public Prediction(String text, Map<String, Object> fields) {
    this(text, fields, Optional.empty());
  }

  public Prediction drawnBy(Supplier<String> svg) {
    return new Prediction(text, fields, Optional.of(svg));
  }

  /**
   * Every label's probability, in the model's order, from a task that chooses a label; else none.
   */
  public Map<String, Double> probabilities() {
    Map<String, Double> all = new LinkedHashMap<>();
    if (fields.get("probabilities") instanceof Map<?, ?> given) {
      given.forEach(
          (label, probability) -> all.put(label.toString(), ((Number) probability).doubleValue()));
    }
    return Collections.unmodifiableMap(all);
  }

  /** The field of this name that is a number, such as a label's {@code probability}. */
  public double number(String field) {
    if (fields.get(field) instanceof Number number) {
      return number.doubleValue();
    }
    throw new IllegalArgumentException("no number '" + field + "' in " + fields);
  }
}

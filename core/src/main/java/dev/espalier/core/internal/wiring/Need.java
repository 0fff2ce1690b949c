package dev.espalier.core.internal.wiring;

import dev.espalier.api.Option;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What {@link Option#needs} asks of another option.
 *
 * @param values those that will do; if there are none, any that is on
 */
record Need(String option, List<String> values) {
  private static final Set<String> OFF = Set.of("", "0", "false");

  static Need of(String text) {
    List<String> words = List.of(text.split("[=|]", -1));
    return new Need(words.get(0), words.subList(1, words.size()));
  }

  /** Refuses a component's options if one needs another that is not among them. */
  static void requireKnown(List<OptionField> fields) {
    for (OptionField field : fields) {
      String needed = of(field.option().needs()).option();
      if (!needed.isEmpty() && fields.stream().noneMatch(other -> other.name().equals(needed))) {
        throw new IllegalArgumentException(
            field.name() + " needs '" + needed + "', which is no option of it");
      }
    }
  }

  static boolean isOn(String value) {
    return !OFF.contains(value);
  }

  /** Whether the other option takes this one's place, and so must be empty. */
  boolean excludes() {
    return values.equals(List.of(""));
  }

  boolean isMet(Map<String, String> options) {
    String value = options.getOrDefault(option, "");
    return values.isEmpty() ? isOn(value) : values.contains(value);
  }

  @Override
  public String toString() {
    if (excludes()) {
      return option + " to be empty";
    }
    return values.isEmpty() ? option : option + "=" + String.join(" or ", values);
  }
}

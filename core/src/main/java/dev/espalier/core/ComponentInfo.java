package dev.espalier.core;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Component;
import dev.espalier.api.Shape;
import dev.espalier.core.internal.wiring.Assembler;
import dev.espalier.core.internal.wiring.Catalog;
import dev.espalier.core.internal.wiring.Kind;
import dev.espalier.core.internal.wiring.Names;
import dev.espalier.core.internal.wiring.OptionField;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What users can be told about a component.
 *
 * @param kinds such as {@code cell} or {@code task}; there is at least one
 * @param defaults what it prefers for other options than its own, by key
 * @param facts what it says about itself, at a shape that serves as an example
 */
public record ComponentInfo(
    String name,
    List<String> kinds,
    String description,
    List<Setting> options,
    Map<String, String> defaults,
    Map<String, String> facts) {
  private static final Shape EXAMPLE = new Shape(8, 8);

  /**
   * One option.
   *
   * @param accepts its values, in words
   */
  public record Setting(String name, String byDefault, String accepts, String help) {}

  static ComponentInfo of(Catalog catalog, String name) {
    Map<String, List<OptionField>> all = catalog.options();
    Component component = catalog.find(name).map(Catalog.Entry::component).orElse(null);
    List<OptionField> fields = component == null ? all.get(name) : OptionField.of(component);
    if (fields == null) {
      throw new BadInputException(
          "there is no component '" + name + "'; " + Names.remedy(name, all.keySet()));
    }
    String prefix = Catalog.plain(name) + ".";
    Map<String, String> defaults =
        new TreeMap<>(component == null ? Map.of() : component.defaults());
    List<Setting> options =
        fields.stream()
            .map(
                field ->
                    new Setting(
                        field.name(),
                        defaults.getOrDefault(prefix + field.name(), field.option().value()),
                        field.accepts(),
                        field.option().help()))
            .toList();
    defaults.keySet().removeIf(key -> key.startsWith(prefix));
    if (component == null) {
      String subject =
          switch (name) {
            case Catalog.TRAIN -> "How a model is trained.";
            case Catalog.TEACHER -> "How a model learns from a teacher.";
            default -> "How a cell is stacked into an encoder.";
          };
      return new ComponentInfo(name, List.of("options"), subject, options, Map.of(), Map.of());
    }
    return new ComponentInfo(
        name,
        Kind.names(component.implementation()),
        component.description(),
        options,
        Collections.unmodifiableMap(defaults),
        Collections.unmodifiableMap(Assembler.facts(component, EXAMPLE)));
  }
}

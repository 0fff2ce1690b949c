package dev.espalier.core.internal.wiring;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Component;
import dev.espalier.layers.RecurrentStack;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The components that were found, by name. */
public final class Catalog {
  public static final String TRAIN = "train";
  public static final String STACK = "stack";
  public static final String ADD_A_JAR =
      "add its plug-in with --plugins or to the class path, and merge META-INF/services if you shade jars";

  /** The options that belong to no component. */
  static final Map<String, Class<? extends Record>> GROUPS =
      Map.of(TRAIN, TrainOptions.class, STACK, RecurrentStack.Options.class);

  /** A component, and the plug-in and jar that it came from. */
  public record Entry(Component component, String origin) {}

  private final Map<String, Entry> entries;
  private final List<String> problems;

  Catalog(Map<String, Entry> entries, List<String> problems) {
    this.entries = new TreeMap<>(entries);
    this.problems = List.copyOf(problems);
  }

  public List<Entry> entries() {
    return List.copyOf(entries.values());
  }

  public List<String> problems() {
    return problems;
  }

  public Optional<Entry> find(String name) {
    return Optional.ofNullable(entries.get(name));
  }

  /** The names of the components whose implementations pass a test. */
  public List<String> names(Predicate<Class<?>> fits) {
    return entries.values().stream()
        .map(Entry::component)
        .filter(component -> fits.test(component.implementation()))
        .map(Component::name)
        .toList();
  }

  public Component get(String name, Class<?> spi) {
    return get(name, Kind.name(spi), spi::isAssignableFrom);
  }

  /** Returns a component that can play a role, or refuses with the reason. */
  public Component get(String name, String role, Predicate<Class<?>> fits) {
    Entry entry = entries.get(name);
    if (entry != null && fits.test(entry.component().implementation())) {
      return entry.component();
    }
    String cause =
        entry == null
            ? "there is no " + role + " '" + name + "'"
            : "'"
                + name
                + "' is "
                + Kind.describe(entry.component().implementation())
                + ", but "
                + Names.withArticle(role)
                + " is needed";
    List<String> known = names(fits);
    throw new BadInputException(
        cause
            + "; "
            + (known.isEmpty()
                ? "none was found, so " + ADD_A_JAR
                : Names.remedy(name, known) + (entry == null ? hint(name, known) : "")));
  }

  /** A name that is near no other is more likely a missing plug-in's than a slip. */
  private static String hint(String name, List<String> known) {
    return Names.nearest(name, known).isPresent() ? "" : "; or " + ADD_A_JAR;
  }

  /** The options of a component or group, by its name. */
  public Map<String, List<OptionField>> options() {
    Map<String, List<OptionField>> options = new TreeMap<>();
    GROUPS.forEach((name, record) -> options.put(name, OptionField.of(record)));
    entries.forEach(
        (name, entry) ->
            options.put(name, entry.component().options().map(OptionField::of).orElse(List.of())));
    return options;
  }
}

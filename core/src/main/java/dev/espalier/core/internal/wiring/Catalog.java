package dev.espalier.core.internal.wiring;

import static java.util.Objects.requireNonNull;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Component;
import dev.espalier.layers.RecurrentStack;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The components that were found, by name. */
public final class Catalog {
  public static final String TRAIN = "train";
  public static final String STACK = "stack";
  public static final String TEACHER = "teacher";
  public static final String ADD_A_JAR =
      "add its plug-in with --plugins or to the class path, and merge META-INF/services if you shade jars";

  /** The options that belong to no component. */
  static final Map<String, Class<? extends Record>> GROUPS =
      Map.of(
          TRAIN,
          TrainOptions.class,
          STACK,
          RecurrentStack.Options.class,
          TEACHER,
          TeacherOptions.class);

  /** The maker of the components that come with Espalier. */
  public static final String ESPALIER = "espalier";

  /** Before a name, asks for Espalier's own component even if an outside one hides it. */
  static final String OWN = ESPALIER + ":";

  /**
   * A component and where it came from.
   *
   * @param maker {@link #ESPALIER}, or the package of an outside plug-in
   * @param origin the plug-in and its jar
   */
  public record Entry(Component component, String maker, String origin) {
    boolean isOwn() {
      return maker.equals(ESPALIER);
    }
  }

  /** By the shortest name that reaches each. */
  private final Map<String, Entry> entries;

  private final List<String> problems;

  Catalog(Map<String, Entry> entries, List<String> problems) {
    this.entries = new TreeMap<>(entries);
    this.problems = List.copyOf(problems);
  }

  public List<String> problems() {
    return problems;
  }

  public Optional<Entry> find(String name) {
    Optional<Entry> entry = Optional.ofNullable(entries.get(name));
    return entry.or(() -> Optional.ofNullable(entries.get(plain(name))).filter(Entry::isOwn));
  }

  /** A name without {@code espalier:}, as the keys of its options begin. */
  public static String plain(String name) {
    return name.startsWith(OWN) ? name.substring(OWN.length()) : name;
  }

  /** The names that both Espalier and an outside plug-in define. */
  public List<String> contested() {
    return entries.keySet().stream()
        .filter(name -> name.startsWith(OWN))
        .map(Catalog::plain)
        .toList();
  }

  /** The same, as if no outside plug-in had these names. */
  public Catalog preferringOwn(Collection<String> contested) {
    Map<String, Entry> changed = new TreeMap<>(entries);
    contested.forEach(name -> changed.put(name, requireNonNull(changed.remove(OWN + name))));
    return new Catalog(changed, problems);
  }

  /** The names of the components whose implementations pass a test. */
  public List<String> names(Predicate<Class<?>> fits) {
    return entries.entrySet().stream()
        .filter(entry -> fits.test(entry.getValue().component().implementation()))
        .map(Map.Entry::getKey)
        .toList();
  }

  public Component get(String name, Class<?> spi) {
    return get(name, Kind.name(spi), spi::isAssignableFrom);
  }

  /** Returns a component that can play a role, or refuses with the reason. */
  public Component get(String name, String role, Predicate<Class<?>> fits) {
    Entry entry = find(name).orElse(null);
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

  /** The options under a name's keys, which a component shares with any that it hides. */
  public List<OptionField> options(String name) {
    return Stream.of(plain(name), OWN + plain(name))
        .flatMap(each -> Stream.ofNullable(entries.get(each)))
        .flatMap(entry -> OptionField.of(entry.component()).stream())
        .toList();
  }

  /**
   * The options of each component and group, by its plain name. Two of one name share their keys.
   */
  public Map<String, List<OptionField>> options() {
    Map<String, List<OptionField>> options = new TreeMap<>();
    GROUPS.forEach((name, record) -> options.put(name, OptionField.of(record)));
    entries.keySet().forEach(name -> options.put(plain(name), options(name)));
    return options;
  }
}

package dev.espalier.core.internal.wiring;

import dev.espalier.api.BadInputException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Refuses the keys that would have no effect. */
public final class Keys {
  private static final Logger log = LoggerFactory.getLogger(Keys.class);

  /**
   * These only tune something that the user has switched off or replaced. Released programs that
   * set them get the right result, so they must keep working, and draw only a warning.
   */
  private static final Set<String> TUNING =
      Set.of(
          "train.decay",
          "train.pretrain-epochs",
          "stack.layer-dropout",
          "stack.variational",
          "embedding");

  private Keys() {}

  /** Every key of every installed component, bare and in full. */
  public static Set<String> known(Catalog catalog) {
    Set<String> known = new TreeSet<>();
    catalog
        .options()
        .forEach((owner, fields) -> fields.forEach(field -> add(known, owner, field.name())));
    return known;
  }

  /** Refuses a key that no installed component has. This needs nothing to be built. */
  public static void requireKnown(Collection<String> keys, Catalog catalog) {
    if (keys.isEmpty()) {
      return;
    }
    Set<String> known = known(catalog);
    for (String key : keys) {
      if (!known.contains(key)) {
        throw new BadInputException(
            "there is no option '"
                + key
                + "'; "
                + Names.nearest(key, known)
                    .map(near -> "did you mean '" + near + "'?")
                    .orElse(
                        "'espalier info NAME' lists the options of a component, of train and of stack"));
      }
    }
  }

  /** Every key that one of the settings was asked for, bare and in full. */
  private static Set<String> used(List<Settings> settings) {
    Set<String> used = new TreeSet<>();
    for (Settings each : settings) {
      each.resolved()
          .forEach((owner, options) -> options.keySet().forEach(name -> add(used, owner, name)));
    }
    return used;
  }

  /** Whether a key has an effect on one of the settings. */
  public static boolean isUsed(String key, List<Settings> settings) {
    return used(settings).contains(key) && whyIdle(key, settings).isEmpty();
  }

  /** A bare key is idle only if it is so for every owner that has it. */
  private static Optional<String> whyIdle(String key, List<Settings> settings) {
    List<Optional<String>> reasons =
        settings.stream()
            .flatMap(
                each ->
                    flatten(each.resolved()).keySet().stream()
                        .filter(full -> names(key, full))
                        .map(each::whyIdle))
            .toList();
    return reasons.contains(Optional.empty())
        ? Optional.empty()
        : reasons.stream().flatMap(Optional::stream).findFirst();
  }

  /** Refuses a key that none of the settings was asked for, or whose option does nothing here. */
  public static void requireUsed(Collection<String> keys, List<Settings> settings) {
    Set<String> owners = new TreeSet<>();
    settings.forEach(each -> owners.addAll(each.resolved().keySet()));
    Set<String> used = used(settings);
    for (String key : keys) {
      if (!used.contains(key)) {
        throw new BadInputException(
            "nothing in use has the option '"
                + key
                + "'; "
                + Names.nearest(key, used)
                    .map(near -> "did you mean '" + near + "'?")
                    .orElse("remove it, or set an option of " + String.join(", ", owners)));
      }
      Optional<String> idle = whyIdle(key, settings);
      if (idle.isPresent()
          && TUNING.stream().anyMatch(each -> names(key, each) || names(each, key))) {
        log.warn("{} has no effect, since {}", key, idle.get());
      } else if (idle.isPresent()) {
        throw new BadInputException(
            key + " would have no effect, since " + idle.get() + "; remove it");
      }
    }
  }

  /** Turns options by owner into one layer of keys. */
  public static Map<String, String> flatten(Map<String, Map<String, String>> byOwner) {
    Map<String, String> keys = new TreeMap<>();
    byOwner.forEach(
        (owner, options) -> options.forEach((name, value) -> keys.put(owner + "." + name, value)));
    return keys;
  }

  private static boolean names(String key, String full) {
    return full.equals(key) || full.endsWith("." + key);
  }

  private static void add(Set<String> keys, String owner, String option) {
    keys.add(option);
    keys.add(owner + "." + option);
  }
}

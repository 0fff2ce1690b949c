package dev.espalier.core.internal.training;

import dev.espalier.core.internal.wiring.Catalog;
import dev.espalier.core.internal.wiring.Keys;
import dev.espalier.core.internal.wiring.OptionField;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Compares two runs by their data, options and seed, to see if one may go on from the other. */
final class RunIdentity {
  /** Before the options of a first stage. */
  static final String PRETRAINING = "pretraining ";

  /** Before the path of a table that the model declares. */
  static final String TABLE = "table ";

  private RunIdentity() {}

  /** What every run is known by. The caller adds its data. */
  static Map<String, String> of(
      String task, String model, long seed, Map<String, Map<String, String>> options) {
    Map<String, String> run = Keys.flatten(options);
    run.putAll(Map.of("task", task, "model", model, "seed", Long.toString(seed)));
    return run;
  }

  /**
   * Says how a stored run differs from this one, if it does. An option that the stored run lacks
   * was added since, and so counts as having had its own default.
   */
  static Optional<String> difference(
      Map<String, String> stored, Map<String, String> ours, Catalog catalog) {
    Map<String, String> theirs = new HashMap<>(stored);
    catalog
        .options()
        .forEach(
            (owner, fields) -> {
              for (OptionField field : fields) {
                String key = owner + "." + field.name();
                Stream.of(key, PRETRAINING + key)
                    .filter(ours::containsKey)
                    .forEach(used -> theirs.putIfAbsent(used, field.spelledDefault()));
              }
            });
    // A key of one run alone follows from another difference, such as that of the optimizer.
    Comparator<String> sharedFirst =
        Comparator.comparing(key -> !(stored.containsKey(key) && ours.containsKey(key)));
    return Stream.concat(theirs.keySet().stream(), ours.keySet().stream())
        .filter(key -> !Objects.equals(theirs.get(key), ours.get(key)))
        .min(sharedFirst.thenComparing(Comparator.naturalOrder()))
        .map(
            key ->
                "it is from a run whose %s was '%s', not '%s'"
                    .formatted(key, theirs.getOrDefault(key, ""), ours.getOrDefault(key, "")));
  }
}

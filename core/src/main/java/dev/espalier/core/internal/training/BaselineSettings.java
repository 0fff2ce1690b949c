package dev.espalier.core.internal.training;

import dev.espalier.api.BadInputException;
import dev.espalier.core.internal.wiring.Catalog;
import dev.espalier.core.internal.wiring.Keys;
import dev.espalier.core.internal.wiring.OptionField;
import dev.espalier.core.internal.wiring.Settings;
import dev.espalier.core.internal.wiring.TrainOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Chooses which of a run's settings its baseline takes. */
public final class BaselineSettings {
  private static final Logger log = LoggerFactory.getLogger(BaselineSettings.class);
  private static final Set<String> SPLIT = Set.of("dev-share", "test-share");

  private BaselineSettings() {}

  /** The same data, read and split alike, but the baseline's own way of training. */
  public static Map<String, String> withoutTraining(RunSpec run) {
    Map<String, String> kept = new LinkedHashMap<>(run.settings());
    OptionField.of(TrainOptions.class).stream()
        .map(OptionField::name)
        .filter(name -> !SPLIT.contains(name))
        .forEach(name -> kept.keySet().removeAll(List.of(name, Catalog.TRAIN + "." + name)));
    return kept;
  }

  /** The settings that a baseline has a use for, or nothing if it does not fit the data. */
  public static Optional<Map<String, String>> usable(RunSpec baseline) {
    try {
      List<Settings> used = new DryRun<>(baseline).settings(baseline);
      Map<String, String> kept = new LinkedHashMap<>(baseline.settings());
      kept.keySet().removeIf(key -> !Keys.isUsed(key, used));
      return Optional.of(kept);
    } catch (BadInputException e) {
      log.debug("there is no baseline", e);
      return Optional.empty();
    }
  }
}

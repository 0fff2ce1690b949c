package dev.espalier.core;

import com.google.common.collect.Maps;
import dev.espalier.api.BadInputException;
import dev.espalier.core.internal.training.DryRun;
import dev.espalier.core.internal.training.RunSpec;
import dev.espalier.core.internal.wiring.Keys;
import dev.espalier.core.internal.wiring.Settings;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/** Readies the runs of several models to be set side by side. */
public final class Comparison {
  private Comparison() {}

  /**
   * Reads the data and builds the model of every run, so that a fault in any costs no training.
   * Each run then loses the settings that only the others have a use for.
   *
   * @param parameters if present, each run's {@code hidden} is set to bring its model nearest to
   *     this many
   * @throws BadInputException if a model does not fit its task, or no run has a use for a setting
   */
  public static void align(List<Training> runs, OptionalLong parameters) {
    Set<String> keys = new LinkedHashSet<>();
    List<Settings> used = new ArrayList<>();
    for (Training run : runs) {
      RunSpec given = run.spec();
      DryRun<?> dryRun = new DryRun<>(given);
      RunSpec sized = parameters.isPresent() ? dryRun.resized(parameters.getAsLong()) : given;
      List<Settings> own = dryRun.settings(sized);
      keys.addAll(sized.settings().keySet());
      used.addAll(own);
      run.replaceSettings(Maps.filterKeys(sized.settings(), key -> Keys.isUsed(key, own)));
    }
    Keys.requireUsed(keys, used);
  }
}

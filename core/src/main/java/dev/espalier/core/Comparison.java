package dev.espalier.core;

import com.google.common.collect.Maps;
import dev.espalier.api.BadInputException;
import dev.espalier.core.internal.repeats.CompilerWatch;
import dev.espalier.core.internal.training.DryRun;
import dev.espalier.core.internal.training.RunSpec;
import dev.espalier.core.internal.wiring.Keys;
import dev.espalier.core.internal.wiring.Settings;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;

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
      run.shareTeacherOf(runs.get(0));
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

  /**
   * Trains a copy of a run until the JIT compiler has settled, or for ten seconds, and throws it
   * away. Otherwise the run that is timed first pays for compiling what all of them use.
   */
  public static void warmUp(Training run) {
    RunSpec spec = run.spec();
    if (spec.resume() && spec.out() != null && Files.exists(spec.out())) {
      return;
    }
    CompilerWatch compiler = new CompilerWatch();
    // The clock starts with the first step, since a teacher may answer for long before it.
    AtomicBoolean stepped = new AtomicBoolean();
    Training copy =
        run.unobserved()
            .listener(
                new TrainingListener() {
                  @Override
                  public void stepped(Progress progress) {
                    stepped.set(true);
                  }
                })
            .cancelWhen(
                () ->
                    spec.observers().cancelled().getAsBoolean()
                        || (stepped.get() && compiler.hasSettled()));
    try {
      do {
        copy.run().close();
      } while (!compiler.hasSettled());
    } catch (CancellationException | DivergenceException over) {
      // If it diverged, so will the real run, which reports it.
    }
  }
}

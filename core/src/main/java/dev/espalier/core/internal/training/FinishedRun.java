package dev.espalier.core.internal.training;

import com.google.common.collect.Maps;
import dev.espalier.api.BadInputException;
import dev.espalier.core.ModelInfo;
import dev.espalier.core.internal.data.DataSpec;
import dev.espalier.core.internal.data.Fold;
import dev.espalier.core.internal.distillation.Teacher;
import dev.espalier.core.internal.store.ModelFile;
import dev.espalier.core.internal.transfer.Origin;
import dev.espalier.core.internal.wiring.Catalog;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides what resuming means where a model lies and no checkpoint: that model is never replaced.
 */
final class FinishedRun {
  private static final Logger log = LoggerFactory.getLogger(FinishedRun.class);

  /** The facts of a model's provenance that tell its run from another. */
  private static final Pattern IDENTIFYING =
      Pattern.compile(
          "(train|dev|test|unlabelled) data.*|"
              + Teacher.KEY
              + "|"
              + Origin.KEY
              + "|"
              + DataSpec.SEED_KEY
              + "|"
              + Fold.KEY
              + "|"
              + RunIdentity.PRETRAINING
              + ".*");

  private FinishedRun() {}

  /** Returns the model if this very run wrote it, and refuses otherwise. */
  static ModelFile require(Path file, Map<String, String> run, Catalog catalog) {
    ModelFile stored = ModelFile.read(file);
    Optional<String> difference = difference(stored.manifest().info(), run, catalog);
    if (difference.isPresent()) {
      throw BadInputException.in(
              file.toString(),
              "a finished model, with no checkpoint to resume, and " + difference.get(),
              "it was left alone, so train it further with --from in place of --resume, name another --out, or leave out --resume to replace it")
          .as(BadInputException.Kind.USAGE);
    }
    log.info("{} is the finished model of this run, so nothing is left to train", file);
    return stored;
  }

  /** Whether a run that writes over the model that it starts from has already done so. */
  static boolean replacedItsOrigin(ModelInfo info, Map<String, String> run, Catalog catalog) {
    String earlier = info.provenance().get(Origin.KEY);
    if (earlier == null) {
      return false;
    }
    Map<String, String> asItWas = new HashMap<>(run);
    asItWas.put(Origin.KEY, earlier);
    return difference(info, asItWas, catalog).isEmpty();
  }

  private static Optional<String> difference(
      ModelInfo info, Map<String, String> run, Catalog catalog) {
    Map<String, String> theirs =
        RunIdentity.of(info.task(), info.model(), info.seed(), info.options());
    theirs.putAll(Maps.filterKeys(info.provenance(), IDENTIFYING.asMatchPredicate()::test));
    Map<String, String> ours = Maps.filterKeys(run, key -> !key.startsWith(RunIdentity.TABLE));
    return RunIdentity.difference(theirs, ours, catalog);
  }
}

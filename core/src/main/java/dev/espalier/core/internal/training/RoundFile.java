package dev.espalier.core.internal.training;

import com.google.common.collect.Sets;
import dev.espalier.core.ModelInfo;
import dev.espalier.core.internal.io.Checksum;
import dev.espalier.core.internal.store.Archive;
import dev.espalier.core.internal.store.ModelFile;
import dev.espalier.core.internal.store.Weights;
import dev.espalier.core.internal.wiring.Catalog;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A model file whose provenance says how far its training in rounds has come. */
public record RoundFile(ModelFile file) {
  private static final String ROUNDS = "rounds";
  private static final String EXAMPLES = "examples in the last round";
  private static final String LOSS = "loss in the last round";

  /** What changes from round to round, or may with the cluster or the release. */
  private static final List<String> INCIDENTAL =
      List.of(ROUNDS, EXAMPLES, LOSS, "threads", "espalier", "java", "platform");

  /** The rounds that are over, and the examples and their mean loss in the last. */
  public record Progress(int rounds, long examples, double loss) {}

  public static RoundFile read(byte[] bytes) {
    return new RoundFile(ModelFile.read(bytes));
  }

  public Progress progress() {
    Map<String, String> facts = provenance();
    return new Progress(
        Integer.parseInt(facts.getOrDefault(ROUNDS, "0")),
        Long.parseLong(facts.getOrDefault(EXAMPLES, "0")),
        Double.parseDouble(facts.getOrDefault(LOSS, "0")));
  }

  RoundFile with(Weights weights, Progress progress) {
    ModelFile.Manifest manifest = file.manifest();
    ModelInfo old = manifest.info();
    Map<String, String> facts = new LinkedHashMap<>(old.provenance());
    facts.put(ROUNDS, Integer.toString(progress.rounds()));
    facts.put(EXAMPLES, Long.toString(progress.examples()));
    facts.put(LOSS, Double.toString(progress.loss()));
    ModelInfo info =
        new ModelInfo(
            old.task(),
            old.model(),
            old.seed(),
            old.parameters(),
            old.options(),
            old.scores(),
            facts);
    return new RoundFile(
        new ModelFile(
            new ModelFile.Manifest(info, manifest.requires(), manifest.preparation()), weights));
  }

  /** Weighs each by the examples that it has just learned from. */
  public RoundFile average(RoundFile other) {
    Progress own = progress();
    Progress theirs = other.progress();
    if (own.rounds() != theirs.rounds()) {
      throw new IllegalArgumentException(
          "cannot average round " + own.rounds() + " with round " + theirs.rounds());
    }
    long examples = own.examples() + theirs.examples();
    double share = (double) theirs.examples() / Math.max(1, examples);
    return with(
        file.weights().towards(other.file.weights(), share),
        new Progress(own.rounds(), examples, own.loss() + share * (theirs.loss() - own.loss())));
  }

  /** Says why a run that began with {@code start} cannot go on from this file, if it cannot. */
  Optional<String> difference(RoundFile start, Catalog catalog) {
    Map<String, String> ours = start.identity();
    // A later release may record more facts.
    Sets.difference(start.provenance().keySet(), provenance().keySet()).forEach(ours::remove);
    return RunIdentity.difference(identity(), ours, catalog);
  }

  private Map<String, String> provenance() {
    return file.manifest().info().provenance();
  }

  private Map<String, String> identity() {
    ModelInfo info = file.manifest().info();
    Map<String, String> run =
        RunIdentity.of(info.task(), info.model(), info.seed(), info.options());
    run.putAll(info.provenance());
    INCIDENTAL.forEach(run::remove);
    run.put(
        "vocabulary",
        new Checksum().add(Archive.json(file.manifest().preparation().tables())).finish());
    return run;
  }
}

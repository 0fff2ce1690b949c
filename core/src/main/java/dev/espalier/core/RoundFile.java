package dev.espalier.core;

import com.google.common.collect.Sets;
import dev.espalier.core.internal.Catalog;
import dev.espalier.core.internal.Keys;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A model file whose provenance says how far its training in rounds has come. */
record RoundFile(ModelFile file) {
  private static final String ROUNDS = "rounds";
  private static final String EXAMPLES = "examples in the last round";
  private static final String LOSS = "loss in the last round";

  /** What changes from round to round, or may with the cluster or the release. */
  private static final List<String> INCIDENTAL =
      List.of(ROUNDS, EXAMPLES, LOSS, "threads", "espalier", "java", "platform");

  static RoundFile read(byte[] bytes) {
    return new RoundFile(ModelFile.read(bytes));
  }

  Rounds.Status status() {
    Map<String, String> facts = provenance();
    return new Rounds.Status(
        Integer.parseInt(facts.getOrDefault(ROUNDS, "0")),
        Long.parseLong(facts.getOrDefault(EXAMPLES, "0")),
        Double.parseDouble(facts.getOrDefault(LOSS, "0")));
  }

  RoundFile with(Weights weights, Rounds.Status status) {
    ModelFile.Manifest manifest = file.manifest();
    ModelInfo old = manifest.info();
    Map<String, String> facts = new LinkedHashMap<>(old.provenance());
    facts.put(ROUNDS, Integer.toString(status.rounds()));
    facts.put(EXAMPLES, Long.toString(status.examples()));
    facts.put(LOSS, Double.toString(status.loss()));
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
  RoundFile average(RoundFile other) {
    Rounds.Status own = status();
    Rounds.Status theirs = other.status();
    if (own.rounds() != theirs.rounds()) {
      throw new IllegalArgumentException(
          "cannot average round " + own.rounds() + " with round " + theirs.rounds());
    }
    long examples = own.examples() + theirs.examples();
    double share = (double) theirs.examples() / Math.max(1, examples);
    return with(
        file.weights().towards(other.file.weights(), share),
        new Rounds.Status(
            own.rounds(), examples, own.loss() + share * (theirs.loss() - own.loss())));
  }

  /** Says why a run that began with {@code start} cannot go on from this file, if it cannot. */
  Optional<String> difference(RoundFile start, Catalog catalog) {
    Map<String, String> ours = start.identity();
    // A later release may record more facts.
    Sets.difference(start.provenance().keySet(), provenance().keySet()).forEach(ours::remove);
    return Runs.difference(identity(), ours, catalog);
  }

  private Map<String, String> provenance() {
    return file.manifest().info().provenance();
  }

  private Map<String, String> identity() {
    ModelInfo info = file.manifest().info();
    Map<String, String> run = Keys.flatten(info.options());
    run.putAll(info.provenance());
    INCIDENTAL.forEach(run::remove);
    run.putAll(
        Map.of("task", info.task(), "model", info.model(), "seed", Long.toString(info.seed())));
    run.put(
        "vocabulary",
        new Checksum().add(Archive.json(file.manifest().preparation().tables())).finish());
    return run;
  }
}

package dev.espalier.spark;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Preparation;
import dev.espalier.core.Rounds;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The driver's side of training. It receives counts and weights, and never a row. */
final class ClusterRun {
  private static final Logger log = LoggerFactory.getLogger(ClusterRun.class);

  private ClusterRun() {}

  /** Counts the vocabularies, and returns the untrained model. */
  static byte[] start(Recipe recipe, Shards shards) {
    if (shards.mostRows() < recipe.roundsPerEpoch()) {
      throw new BadInputException(
          "no partition has a row for each of %d rounds; lower roundsPerEpoch to %d or less"
              .formatted(recipe.roundsPerEpoch(), shards.mostRows()));
    }
    String outline =
        shards
            .cells()
            .mapPartitions(rows -> List.of(Json.write(recipe.outline(rows))).iterator())
            .collectPartitions(new int[] {shards.largest()})[0]
            .get(0);
    JavaRDD<String> counts =
        shards
            .cells()
            .mapPartitions(
                rows ->
                    List.of(Json.write(recipe.count(rows, Json.read(outline, Preparation.class))))
                        .iterator());
    String total =
        MergeTree.reduce(counts, (one, other) -> Json.write(counts(one).plus(counts(other))));
    return recipe
        .rounds()
        .start(counts(total), Json.read(outline, Preparation.class), shards.origins());
  }

  /** Trains for the rounds that are left, and shows each one's number and model to an observer. */
  static byte[] train(
      Recipe recipe, Shards shards, byte[] from, BiConsumer<Integer, byte[]> observer) {
    int total = recipe.rounds().total();
    byte[] model = from;
    for (int round = Rounds.status(from).rounds(); round < total; round++) {
      model = round(recipe, shards.cells(), model, round);
      Rounds.Status status = Rounds.status(model);
      observer.accept(status.rounds(), model);
      log.info(
          "round {}/{}  loss {}  {} examples",
          status.rounds(),
          total,
          String.format(Locale.ROOT, "%.4f", status.loss()),
          status.examples());
    }
    return model;
  }

  private static byte[] round(Recipe recipe, JavaRDD<String> cells, byte[] model, int round) {
    Broadcast<byte[]> shared = JavaSparkContext.fromSparkContext(cells.context()).broadcast(model);
    try {
      JavaRDD<byte[]> trained =
          cells.mapPartitionsWithIndex(
              (index, rows) -> List.of(recipe.train(rows, index, shared.value(), round)).iterator(),
              false);
      return MergeTree.reduce(trained, Rounds::average);
    } finally {
      shared.destroy();
    }
  }

  private static Counts counts(String json) {
    return Json.read(json, Counts.class);
  }
}

package dev.espalier.spark;

import static dev.espalier.spark.Loopback.column;
import static dev.espalier.spark.Loopback.spark;
import static dev.espalier.spark.Loopback.texts;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.core.DivergenceException;
import dev.espalier.core.Model;
import dev.espalier.core.Rounds;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.spark.Samples.Labelled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EspalierEstimatorTest {
  private static final List<Labelled> REVIEWS = Samples.reviews(400, 1);

  @TempDir Path folder;

  private static EspalierEstimator small(String task, String model, String... settings) {
    Stream<String> usual =
        Stream.of(
            "hidden=16", "embedding=16", "train.epochs=2", "train.rate=0.03", "train.batch=8");
    return new EspalierEstimator(task, model)
        .setPartitions(2)
        .setSettings(Stream.concat(usual, Stream.of(settings)).toArray(String[]::new));
  }

  private static Dataset<Row> reviews() {
    return Samples.frame(spark(), REVIEWS);
  }

  /** Trains on the cluster, checks the tables against a local run's, and returns a score. */
  private double score(String task, String model, Dataset<Row> rows, Source same, Source test) {
    Path file = folder.resolve("spark.safetensors");
    Path local = folder.resolve("local.safetensors");
    small(task, model).setPartitions(3).setModelPath(file.toString()).fit(rows);
    Samples.espalier()
        .train(task, model)
        .on(same)
        .set("hidden", 16)
        .set("embedding", 16)
        .set("train.epochs", 1)
        .set("train.dev-share", 0)
        .saveTo(local)
        .run()
        .close();

    assertThat(Safetensors.read(file).metadata().get("preparation"))
        .isNotBlank()
        .isEqualTo(Safetensors.read(local).metadata().get("preparation"));
    assertThat(folder.toFile().list()).containsOnly("spark.safetensors", "local.safetensors");
    try (Model loaded = Samples.espalier().load(file)) {
      return loaded.evaluate(test).main().value();
    }
  }

  @Test
  void learnsToClassify() {
    Source test = Samples.table(Samples.reviews(100, 2));
    assertThat(score("classify", "gru", reviews(), Samples.table(REVIEWS), test))
        .isGreaterThan(0.95);
  }

  @Test
  void learnsToTagSpans() {
    List<String> train = Samples.chunks(200, 1);
    Source test = Samples.file(Samples.chunks(30, 2));
    assertThat(score("tag", "gru", texts(train), Samples.file(train), test)).isGreaterThan(0.95);
  }

  @Test
  void learnsToParse() {
    List<String> train = Samples.treebank(200, 1);
    Source test = Samples.file(Samples.treebank(30, 2));
    assertThat(score("parse", "easy-first", texts(train), Samples.file(train), test))
        .isGreaterThan(0.95);
  }

  @Test
  void learnsPairsFromAStructInsideASavedPipeline() throws IOException {
    Dataset<Row> pairs =
        reviews()
            .select(
                struct(lit("it is").as("premise"), col("text").as("hypothesis")).as("both"),
                col("label").equalTo("thumbs up").cast("int").as("y"));
    String path = folder.resolve("pipeline").toString();
    EspalierEstimator estimator =
        small("pair", "gru", "train.epochs=3").setInputCol("both").setLabelCol("y");

    new Pipeline().setStages(new PipelineStage[] {estimator}).save(path);
    Dataset<Row> output = Pipeline.load(path).fit(pairs).transform(pairs);

    assertThat(output.where("prediction = string(y)").count()).isGreaterThan(380);
  }

  @Test
  void theBytesDependOnTheSeedAndNotOnTheOrderOfTheRows() {
    EspalierEstimator estimator = small("classify", "gru", "train.epochs=1").setPartitions(12);
    byte[] file = estimator.fit(reviews()).modelFile();

    assertThat(Rounds.status(file).examples()).isEqualTo(REVIEWS.size());
    assertThat(estimator.fit(reviews().repartition(5)).modelFile()).isEqualTo(file);
    assertThat(estimator.setSeed(2).fit(reviews()).modelFile()).isNotEqualTo(file);
  }

  @Test
  void somePartitionsMayBeEmpty() {
    Dataset<Row> two = Samples.frame(spark(), List.of(REVIEWS.get(0), REVIEWS.get(399)));
    EspalierModel model = small("classify", "gru").setPartitions(5).setErrorCol("why").fit(two);

    assertThat(Rounds.status(model.modelFile()).examples()).isEqualTo(2);
    assertThat(column(model.transform(two), "why")).containsExactly(null, null);
  }

  @Test
  void eachRoundLeavesACheckpointThatResumesToTheSameBytes() throws IOException {
    Path file = folder.resolve("model");
    Path checkpoints = folder.resolve("model.checkpoints");
    EspalierEstimator estimator =
        small("classify", "gru").setRoundsPerEpoch(2).setModelPath(file.toString());
    byte[] whole = estimator.fit(reviews()).modelFile();
    Files.delete(file);

    // Folders in the way of their temporary files keep the last checkpoint and the model unwritten.
    Path obstacle = Files.createDirectory(folder.resolve(".model.tmp"));
    Path blocked = Files.createDirectories(checkpoints.resolve(".round-000000004.safetensors.tmp"));
    assertThatThrownBy(() -> estimator.fit(reviews())).hasMessageContaining("could not be written");
    Files.delete(obstacle);
    Files.delete(blocked);
    Path third = checkpoints.resolve("round-000000003.safetensors");
    assertThat(checkpoints.toFile().list()).containsExactly(third.getFileName().toString());
    assertThat(
            Rounds.status(Files.readAllBytes(third)).examples() + Rounds.status(whole).examples())
        .isEqualTo(REVIEWS.size());

    estimator.setResume(true);
    assertThatThrownBy(() -> estimator.setSeed(2).fit(reviews()))
        .hasMessageContaining("it is from a run whose seed was '1', not '2'");
    assertThatThrownBy(() -> estimator.setSeed(1).fit(reviews().limit(399)))
        .hasMessageContaining("whose train data was");
    Rounds rounds = Samples.espalier().train("classify", "gru").inRounds(2);
    assertThat(new RunFiles(spark(), file.toString()).begin(rounds, whole, true))
        .isEqualTo(Files.readAllBytes(third));
    estimator.fit(reviews());
    assertThat(file).hasBinaryContent(whole);
    assertThat(checkpoints).doesNotExist();
  }

  @Test
  void aBadRowStopsTrainingAndIsNamed() {
    List<Labelled> unlabelled = new ArrayList<>(REVIEWS);
    unlabelled.add(new Labelled("who knows", null));
    List<String> strays = new ArrayList<>(Samples.chunks(40, 1));
    strays.add("odd N NP\n");

    assertThatThrownBy(() -> small("classify", "gru").fit(Samples.frame(spark(), unlabelled)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("who knows", "has no label");
    assertThatThrownBy(() -> small("tag", "gru").fit(texts(strays)))
        .hasMessageStartingWith("text 'odd N NP ':1: 'NP' is not the tag of a span");
    assertThatThrownBy(
            () ->
                small("classify", "gru")
                    .fit(Samples.frame(spark(), List.of(new Labelled(null, "a")))))
        .hasMessageStartingWith("text: the cell is null");
    assertThat(spark().sparkContext().getPersistentRDDs().size()).isZero();
  }

  @Test
  void divergenceIsReportedWithItsRound() {
    EspalierEstimator wild =
        small("classify", "gru", "train.rate=1e38", "train.optimizer=sgd", "train.clip=0");

    assertThatThrownBy(() -> wild.fit(reviews()))
        .isInstanceOf(DivergenceException.class)
        .hasMessageStartingWith("training stopped in round 1");
  }

  @Test
  void refusesWhatItCannotDo() {
    assertThatThrownBy(() -> small("language-model", "gru").fit(reviews()))
        .hasMessageContaining("train it on one machine");
    assertThatThrownBy(() -> small("classify", "gru", "train.dev-share=0.1").fit(reviews()))
        .hasMessageStartingWith("train.dev-share does not apply");
    assertThatThrownBy(() -> small("classify", "gru").setLabelCol("y").fit(reviews()))
        .hasMessageContaining("set labelCol to one of [text, label]");
    assertThatThrownBy(
            () -> small("classify", "gru").setModelPath(folder.toString()).fit(reviews()))
        .hasMessageContaining("it is a folder");
    assertThatThrownBy(() -> small("classify", "gru").setResume(true).fit(reviews()))
        .hasMessageContaining("set modelPath");
    assertThatThrownBy(() -> small("classify", "gru").fit(reviews().limit(0)))
        .hasMessageContaining("has no rows");
    assertThatThrownBy(() -> small("classify", "gru").setRoundsPerEpoch(400).fit(reviews()))
        .hasMessageContaining("lower roundsPerEpoch");
  }
}

package dev.espalier.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.task.Source;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import dev.espalier.spark.Samples.Labelled;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

/** Questions a second on one core, locally and in one Spark task. Runs only when named. */
class ThroughputBenchmark {
  private static final String MODEL = "sru";
  private static final int EPOCHS = 3;
  private static final int COPIES = 10;
  private static final int TRIES = 3;

  @Test
  void printsThroughputPerCore() throws IOException {
    List<Labelled> questions = Trec.read("train");
    try (SparkSession spark = Loopback.builder().master("local[1]").getOrCreate()) {
      Dataset<Row> labelled = Samples.frame(spark, questions).cache();
      EspalierEstimator estimator = new EspalierEstimator("classify", MODEL).setPartitions(1);
      EspalierModel stage = estimator.setSettings("train.epochs=1").fit(labelled);
      estimator.setSettings("train.epochs=" + EPOCHS);
      Training local =
          Samples.espalier()
              .train("classify", MODEL)
              .on(Samples.table(questions))
              .set("train.epochs", EPOCHS)
              .set("train.dev-share", 0);

      System.out.printf("Model file: %,d bytes%n", stage.modelFile().length);
      System.out.println("| Questions a second on one core | Local | Spark |\n|---|---|---|");
      predict(spark, stage, Samples.texts(questions));
      row(
          "Training",
          EPOCHS * questions.size(),
          () -> local.run().close(),
          () -> estimator.fit(labelled));
    }
  }

  private static void predict(SparkSession spark, EspalierModel stage, List<String> questions) {
    List<String> texts =
        Collections.nCopies(COPIES, questions).stream().flatMap(List::stream).toList();
    Source file = Source.ofText("questions", String.join("\n", texts));
    Dataset<Row> frame =
        spark.createDataset(texts, Encoders.STRING()).toDF("text").localCheckpoint();
    try (Model model = Samples.espalier().load(stage.modelFile(), Map.of())) {
      row(
          "Prediction",
          texts.size(),
          () -> {
            LongAdder answers = new LongAdder();
            model.predict(file, answer -> answers.increment());
            assertThat(answers.sum()).isEqualTo(texts.size());
          },
          () ->
              assertThat(stage.transform(frame).where("prediction is not null").count())
                  .isEqualTo(texts.size()));
    }
  }

  /** The two take turns, so that neither has the warmer JVM. */
  private static void row(String name, int questions, Runnable local, Runnable spark) {
    double bestLocal = 0;
    double bestSpark = 0;
    for (int i = 0; i < TRIES; i++) {
      bestLocal = Math.max(bestLocal, questions / seconds(local));
      bestSpark = Math.max(bestSpark, questions / seconds(spark));
    }
    System.out.printf(Locale.ROOT, "| %s | %,.0f | %,.0f |%n", name, bestLocal, bestSpark);
  }

  private static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }
}

package dev.espalier.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.core.Model;
import dev.espalier.spark.Samples.Labelled;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;

/** Training on Spark beside local training, on TREC. Runs only when named. */
class AccuracyBenchmark {
  private static final String MODEL = "sru";
  private static final int SEEDS = Integer.getInteger("seeds", 3);
  private static final double DEFAULT_RATE = 0.003;

  @Test
  void twoPartitionsComeWithinTwoPoints() throws IOException {
    List<Labelled> train = Trec.read("train");
    List<Labelled> test = Trec.read("test");

    double local = accuracy("local", seed -> local(train, seed), test);
    double spark =
        accuracy("2 partitions", seed -> onSpark(train, 2, 1, 2 * DEFAULT_RATE, seed), test);

    assertThat(spark).isGreaterThan(local - 0.02);
  }

  /** Holds out a fifth of the training questions, and leaves the test set alone. */
  @Test
  void manyPartitionsCostAccuracy() throws IOException {
    List<Labelled> all = new ArrayList<>(Trec.read("train"));
    Collections.shuffle(all, new Random(1));
    List<Labelled> dev = all.subList(0, all.size() / 5);
    List<Labelled> train = all.subList(dev.size(), all.size());

    accuracy("dev, local", seed -> local(train, seed), dev);
    double two = onDev(train, dev, 2, 1, DEFAULT_RATE);
    onDev(train, dev, 2, 4, DEFAULT_RATE);
    onDev(train, dev, 2, 1, 2 * DEFAULT_RATE);
    double ten = onDev(train, dev, 10, 1, DEFAULT_RATE);

    assertThat(ten).isLessThan(two);
  }

  private static double onDev(
      List<Labelled> train, List<Labelled> dev, int partitions, int perEpoch, double rate) {
    String name =
        "dev, %d partitions, %d rounds an epoch, rate %s".formatted(partitions, perEpoch, rate);
    return accuracy(name, seed -> onSpark(train, partitions, perEpoch, rate, seed), dev);
  }

  private static Model local(List<Labelled> train, long seed) {
    return Samples.espalier().train("classify", MODEL).on(Samples.table(train)).seed(seed).run();
  }

  private static Model onSpark(
      List<Labelled> train, int partitions, int perEpoch, double rate, long seed) {
    EspalierModel model =
        new EspalierEstimator("classify", MODEL)
            .setPartitions(partitions)
            .setRoundsPerEpoch(perEpoch)
            .setSettings("train.rate=" + rate)
            .setSeed(seed)
            .fit(Samples.frame(Loopback.spark(), train));
    return Samples.espalier().load(model.modelFile(), Map.of());
  }

  private static double accuracy(String name, LongFunction<Model> training, List<Labelled> test) {
    double sum = 0;
    StringBuilder each = new StringBuilder();
    for (long seed = 1; seed <= SEEDS; seed++) {
      try (Model model = training.apply(seed)) {
        double accuracy = model.evaluate(Samples.table(test)).get("accuracy");
        each.append(String.format(Locale.ROOT, " %.3f", accuracy));
        sum += accuracy;
      }
    }
    System.out.printf(Locale.ROOT, "%s: mean accuracy %.3f of%s%n", name, sum / SEEDS, each);
    return sum / SEEDS;
  }
}

package dev.espalier.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.core.Rounds;
import dev.espalier.core.internal.io.Safetensors;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;

class AveragingTest {
  @Test
  void eachCopyCountsByItsExamples() {
    Rounds rounds = Samples.espalier().train("classify", "gru").set("hidden", 4).inRounds(1);
    List<Source> few = List.of(Samples.table(Samples.reviews(10, 1)));
    List<Source> many = List.of(Samples.table(Samples.reviews(30, 2)));
    Preparation outline = rounds.outline(many);
    byte[] start =
        rounds.start(
            rounds.count(few, outline).plus(rounds.count(many, outline)), outline, Map.of());
    byte[] light = rounds.train(start, few, 0);
    byte[] heavy = rounds.train(start, many, 1);

    Safetensors mean = Safetensors.read("mean", Rounds.average(light, heavy));

    assertThat(mean.arrays())
        .isNotEmpty()
        .allSatisfy(
            (path, array) -> {
              double[] a = Safetensors.read("light", light).get(path).values();
              double[] b = Safetensors.read("heavy", heavy).get(path).values();
              double[] expected =
                  IntStream.range(0, a.length).mapToDouble(i -> (a[i] + 3 * b[i]) / 4).toArray();
              assertThat(a).isNotEqualTo(b);
              assertThat(array.values()).containsExactly(expected, within(1e-7));
              assertThat(array.type()).isEqualTo("F32");
            });
  }

  @Test
  void neighboursAreMergedInOrderAndOnlyOnExecutors() {
    List<String> letters = List.of("abcdefghijklm".split("", 13));
    JavaRDD<String> leaves =
        JavaSparkContext.fromSparkContext(Loopback.spark().sparkContext()).parallelize(letters, 13);

    String tree =
        MergeTree.reduce(
            leaves, (one, other) -> TaskContext.get() == null ? "driver" : "(" + one + other + ")");

    assertThat(tree).isEqualTo("((((((((((ab)c)d)e)f)g)h)i)j)((kl)m))");
  }

  @Test
  void aRoundCanBeCancelled() {
    Rounds rounds = Samples.espalier().train("classify", "gru").cancelWhen(() -> true).inRounds(1);
    List<Source> data = List.of(Samples.table(Samples.reviews(10, 1)));
    Preparation outline = rounds.outline(data);
    byte[] start = rounds.start(rounds.count(data, outline), outline, Map.of());

    assertThatThrownBy(() -> rounds.train(start, data, 0))
        .isInstanceOf(CancellationException.class);
  }
}

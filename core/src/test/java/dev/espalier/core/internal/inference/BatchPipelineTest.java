package dev.espalier.core.internal.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.runtime.Threads;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.ToyPlugin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchPipelineTest {
  private final List<Integer> delivered = new ArrayList<>();

  @Test
  void aLaterBatchMayEndFirstButIsDeliveredInOrderOnTheCaller() {
    Thread caller = Thread.currentThread();
    CountDownLatch laterIsDone = new CountDownLatch(1);

    try (BatchPipeline pipeline = new BatchPipeline(new Threads(2), () -> 0)) {
      IntStream.range(0, 20)
          .forEach(
              i ->
                  pipeline.submit(
                      () -> {
                        // Only batch 2 is sure not to be begun by the caller before 5 is submitted.
                        if (i == 2) {
                          assertThat(laterIsDone.await(1, TimeUnit.MINUTES)).isTrue();
                        } else if (i == 5) {
                          laterIsDone.countDown();
                        }
                        return () -> delivered.add(Thread.currentThread() == caller ? i : -1);
                      }));
      pipeline.drain();
    }

    assertThat(delivered).isEqualTo(IntStream.range(0, 20).boxed().toList());
  }

  @Test
  void aFailureComesInItsTurnAndEndsTheDeliveries() {
    Error failure = new OutOfMemoryError();

    try (BatchPipeline pipeline = new BatchPipeline(new Threads(2), () -> 0)) {
      assertThatThrownBy(
              () ->
                  IntStream.range(0, 20)
                      .forEach(
                          i ->
                              pipeline.submit(
                                  () -> {
                                    if (i == 7) {
                                      throw failure;
                                    }
                                    return () -> delivered.add(i);
                                  })))
          .isSameAs(failure);
      pipeline.drain();
    }

    assertThat(delivered).containsExactly(0, 1, 2, 3, 4, 5, 6);
  }

  @Test
  void oneThreadDeliversAtOnce() {
    assertDeliversAtOnce(new BatchPipeline(new Threads(1), () -> 0));
  }

  @Test
  void aHeapWithoutRoomForTwoBatchesDeliversAtOnce() {
    assertDeliversAtOnce(
        new BatchPipeline(new Threads(2), () -> Runtime.getRuntime().maxMemory() / 3));
  }

  private void assertDeliversAtOnce(BatchPipeline pipeline) {
    try (pipeline) {
      for (int i = 1; i <= 20; i++) {
        pipeline.submit(() -> () -> delivered.add(0));

        assertThat(delivered).hasSize(i);
      }
    }
  }

  @Test
  void aModelOnTwoThreadsAnswersAllThatComesBeforeABadLine(@TempDir Path folder) {
    Path file = folder.resolve("model");
    ToyPlugin.run(ToyPlugin.training().saveTo(file));
    String lines =
        IntStream.range(0, 203).mapToObj(i -> i / 100.0 - 1 + "\n").collect(Collectors.joining());
    List<Prediction> answers = new ArrayList<>();

    try (Model one = ToyPlugin.espalier().load(file);
        Model two = Espalier.builder().plugin(new ToyPlugin()).threads(2).build().load(file)) {
      assertThatThrownBy(
              () -> two.predict(Source.ofText("lines", lines + "bad\n1\n"), answers::add))
          .hasMessage("a bad line");
      assertThat(answers).hasSize(203).isEqualTo(one.predict(lines));
    }
  }
}

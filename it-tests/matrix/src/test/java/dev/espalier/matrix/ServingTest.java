package dev.espalier.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Examples;
import dev.espalier.core.Model;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** One model in a service: many threads, and a long life. */
class ServingTest {
  record Review(String text, int stars) {}

  private static final List<Review> REVIEWS =
      List.of(
          new Review("w1 w2, \"w3\"\nw4", 1), new Review("w5 w6 w7", 5), new Review("{w8} w9", 5));

  @Test
  void eightThreadsGetTheSerialResults() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try (Model model = train("simd")) {
      List<Future<Set<Prediction>>> results = new ArrayList<>();
      List<String> texts =
          IntStream.range(0, 8).mapToObj(i -> "w1 w2 w" + i + " w4 w" + (i + 1)).toList();
      for (String text : texts) {
        results.add(
            pool.submit(
                () ->
                    Stream.generate(() -> model.predict(text).get(0))
                        .limit(1000)
                        .collect(Collectors.toSet())));
      }
      for (int i = 0; i < texts.size(); i++) {
        assertThat(results.get(i).get()).containsExactlyElementsOf(model.predict(texts.get(i)));
      }
    } finally {
      pool.shutdown();
    }
  }

  @Test
  void shortLivedThreadsLeaveNoNumbersBehind() throws InterruptedException {
    try (Model model = train("simd")) {
      predictOnShortLivedThreads(model, 200, 50);
      long held = model.heldNumbers();
      predictOnShortLivedThreads(model, 400, 50);
      assertThat(model.heldNumbers()).isPositive().isEqualTo(held);
    }
  }

  @Test
  @Tag("soak")
  void aMillionPredictionsLeaveMemoryFlat() throws InterruptedException {
    try (Model model = train("simd")) {
      predictOnShortLivedThreads(model, 1000, 50);
      long held = model.heldNumbers();
      long heap = heapInUse();
      predictOnShortLivedThreads(model, 20_000, 50);
      // Twenty times as many batches may include a slightly larger one.
      assertThat(model.heldNumbers()).isLessThanOrEqualTo(held + held / 4);
      assertThat(heapInUse() - heap).as("the heap's growth, in bytes").isLessThan(1_000_000);
    }
  }

  @Test
  void nativeMemoryStaysFlatAndIsFreedOnClosing() throws InterruptedException {
    Model model = train("nd4j");
    predictOnShortLivedThreads(model, 20, 32);
    long held = model.heldNumbers();
    predictOnShortLivedThreads(model, 20, 32);
    assertThat(model.heldNumbers()).isPositive().isEqualTo(held);
    model.close();
    model.close();
    assertThat(model.heldNumbers()).isZero();
    assertThatThrownBy(() -> model.predict("w1")).hasMessage("the model has been closed");
  }

  @Test
  void closingWaitsForTheCallsUnderWay() throws Exception {
    Model model = train("nd4j");
    CountDownLatch started = new CountDownLatch(1);
    FutureTask<Void> caller =
        new FutureTask<>(
            () -> {
              while (true) {
                model.predict("w1 w2 w3 ".repeat(20));
                started.countDown();
              }
            });
    new Thread(caller).start();
    started.await();
    Thread.sleep(20);
    model.close();
    assertThatThrownBy(caller::get).hasRootCauseMessage("the model has been closed");
  }

  @Test
  void examplesKeepTheirTextAndAreNamedByTheirPlace() {
    try (Model model = train("simd")) {
      assertThat(model.evaluate(Examples.ofRecords(REVIEWS)).count()).isEqualTo(3);
      assertThat(model.predict(Examples.ofTexts(List.of("", "a\nb", "__label__x", "text"))))
          .hasSize(4);
      assertThat(model.predict(Examples.ofTexts(List.of()))).isEmpty();
      Source faulty =
          Examples.ofMaps(
              List.of(Map.of("text", "a", "stars", 1), Map.of("text", "b", "stars", "")));
      assertThatThrownBy(() -> model.evaluate(faulty)).hasMessageStartingWith("the examples:2: ");
    }
  }

  private static Model train(String runtime) {
    return Espalier.builder()
        .runtime(runtime)
        .threads(runtime.equals("simd") ? 2 : 1)
        .build()
        .train("classify", "lstm")
        .on(Examples.ofRecords(REVIEWS))
        .set("hidden", 8)
        .set("embedding", 8)
        .set("tokenizer", "whitespace")
        .set("epochs", 1)
        .run();
  }

  private static void predictOnShortLivedThreads(Model model, int threads, int each)
      throws InterruptedException {
    RandomGenerator random = new SplittableRandom(threads);
    AtomicInteger answers = new AtomicInteger();
    for (int i = 0; i < threads; i++) {
      List<String> texts =
          Stream.generate(
                  () -> ("w" + random.nextInt(1_000_000) + " w1 ").repeat(random.nextInt(8)))
              .limit(each)
              .toList();
      Thread thread =
          new Thread(() -> answers.addAndGet(model.predict(Examples.ofTexts(texts)).size()));
      thread.start();
      thread.join();
    }
    assertThat(answers).hasValue(threads * each);
  }

  private static long heapInUse() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}

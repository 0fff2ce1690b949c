package dev.espalier.testkit;

import static dev.espalier.api.Tensors.square;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.Component;
import dev.espalier.api.Initializer;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Plugin;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.api.task.Task.Purpose;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each check fails on a task with the fault that it looks for, and passes without it. */
class BrokenTasksTest {
  enum Fault {
    NONE,
    FLAT_LOSS,
    CUT_GRADIENT,
    UNSAVED_STATE,
    LEAK,
    MEAN_OF_BATCHES,
    OWN_GENERATOR,
    SHARED_FIELD
  }

  record Options(@Option(value = "none", help = "") Fault fault) {}

  @TempDir Path folder;

  @Nested
  class Sound extends Suite {
    Sound() {
      super(Fault.NONE);
    }
  }

  @Test
  void aLossThatCannotFall() {
    assertFails(new Suite(Fault.FLAT_LOSS) {}::theLossFalls, "fall by a fifth");
  }

  @Test
  void aGradientThatIsCutOff() {
    assertFails(
        new Suite(Fault.CUT_GRADIENT) {}::gradientsOfTheLossMatchFiniteDifferences,
        "wrong gradient");
  }

  @Test
  void stateThatThePreparationLacks() {
    assertFails(
        () -> new Suite(Fault.UNSAVED_STATE) {}.aSavedModelPredictsAndScoresTheSame(folder),
        "after loading");
  }

  @Test
  void aLeakBetweenExamples() {
    assertFails(
        () -> new Suite(Fault.LEAK) {}.predictionsAndScoresIgnoreTheBatch(folder),
        "the predictions one by one");
  }

  @Test
  void aScoreThatCountsBatches() {
    assertFails(
        () -> new Suite(Fault.MEAN_OF_BATCHES) {}.predictionsAndScoresIgnoreTheBatch(folder),
        "the scores one by one");
  }

  @Test
  void aGeneratorOfItsOwn() {
    assertFails(
        () -> new Suite(Fault.OWN_GENERATOR) {}.oneSeedGivesTheSameFile(folder), "a second run");
  }

  @Test
  void aFieldThatThreadsShare() {
    assertFails(
        new Suite(Fault.SHARED_FIELD) {}::threadsSharingAModelGetTheSerialAnswers,
        "a shared model");
  }

  private static void assertFails(ThrowingCallable check, String message) {
    assertThatThrownBy(check).isInstanceOf(AssertionError.class).hasMessageContaining(message);
  }

  abstract static class Suite extends TaskSuite {
    private final Fault fault;

    Suite(Fault fault) {
      this.fault = fault;
    }

    @Override
    protected Problem problem() {
      return Problem.of("triple", "unused", "numbers", "1\n2\n3\n").with("fault", fault);
    }

    @Override
    protected List<Plugin> plugins() {
      return List.of(
          () ->
              List.of(
                  Component.of("triple", Triple.class, "").withOptions(Options.class),
                  Component.of("unused", Object.class, "")));
    }
  }

  /** Learns to multiply by three. */
  static final class Triple implements Task<Double>, Network<Double> {
    private final Fault fault;
    private final Parameters parameters;
    private final AtomicInteger callers = new AtomicInteger();
    private Tensor factor;
    private int prepared;

    @Inject
    Triple(Parameters parameters, Options options) {
      this.parameters = parameters;
      fault = options.fault();
    }

    @Override
    public Stream<Double> read(Source source, Purpose purpose) {
      try (InputStream in = source.opener().open()) {
        return new String(in.readAllBytes(), UTF_8).lines().map(Double::valueOf);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public Preparation prepare(List<Double> training) {
      prepared = training.size();
      return new Preparation(Map.of());
    }

    @Override
    public Network<Double> build(Preparation preparation) {
      double start = fault == Fault.OWN_GENERATOR ? ThreadLocalRandom.current().nextDouble() : 1;
      factor = parameters.create("factor", 1, 1, Initializer.constant(start));
      return this;
    }

    @Override
    public List<Batch> batches(List<Double> examples, Batching batching) {
      return batching.shuffled(examples, number -> 1, batch -> loss());
    }

    private Tensor loss() {
      Tensor error = square(factor.plus(-3));
      return switch (fault) {
        case FLAT_LOSS -> error.plus(100);
        case CUT_GRADIENT -> error.plus(factor.detach());
        default -> error;
      };
    }

    @Override
    public List<Prediction> predict(List<Double> batch) {
      int inside = callers.incrementAndGet();
      LockSupport.parkNanos(1_000_000);
      callers.decrementAndGet();
      double shift =
          switch (fault) {
            case UNSAVED_STATE -> prepared;
            case LEAK -> batch.get(0);
            case SHARED_FIELD -> inside;
            default -> 0;
          };
      return batch.stream()
          .map(x -> new Prediction("", Map.of("y", x * factor.value() + shift)))
          .toList();
    }

    @Override
    public Scorer<Double> scorer() {
      return new Scorer<>() {
        private long count;
        private long batches;
        private double sum;

        @Override
        public void add(List<Double> batch) {
          count += batch.size();
          batches++;
          sum += batch.stream().mapToDouble(x -> x * loss().value()).sum();
        }

        @Override
        public Scores scores() {
          double error = sum / (double) (fault == Fault.MEAN_OF_BATCHES ? batches : count);
          return new Scores(count, List.of(new Scores.Metric("error", error, false)));
        }
      };
    }
  }
}

package dev.espalier.core;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.internal.training.OnlineRun;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A model that predicts each row of a stream and then learns from it, in constant memory. Several
 * sources in turn are one stream. One thread may teach it while others score or save it.
 *
 * <p>If its {@link Training} named a file, it is saved there every few seconds while rows arrive,
 * and when it is closed.
 *
 * <pre>{@code
 * try (OnlineModel model = espalier.train(task, cell).saveTo(file).resume().online()) {
 *   model.learn(Source.of("sensor", () -> stream), answer -> show(answer.text()));
 * }
 * }</pre>
 */
public final class OnlineModel implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(OnlineModel.class);
  private static final long NANOS_BETWEEN_SAVES = Duration.ofSeconds(10).toNanos();

  private final OnlineRun<?> run;
  private final @Nullable Path file;
  private long lastSave = System.nanoTime();
  private boolean unsaved;

  OnlineModel(OnlineRun<?> run, @Nullable Path file) {
    this.run = run;
    this.file = file;
  }

  /**
   * Learns from every row of a source, and answers each before the next is read.
   *
   * @throws BadInputException at a bad row, when those before it have been learned
   * @throws java.util.concurrent.CancellationException if {@link Training#cancelWhen} says so
   * @throws DivergenceException if the loss or the gradient stays non-finite
   */
  public void learn(Source rows, Consumer<Prediction> answers) {
    teach(run, rows, answer -> answers.accept(answer.get()));
  }

  /** The same, without the answers. */
  public void learn(Source rows) {
    teach(run, rows, answer -> {});
  }

  private <R> void teach(
      OnlineRun<R> typed, Source source, Consumer<Supplier<Prediction>> answers) {
    try (Stream<R> rows = typed.read(source)) {
      rows.forEachOrdered(
          row -> {
            answers.accept(take(typed, row));
            typed.stopIfCancelled();
          });
    }
    typed.report();
  }

  private synchronized <R> Supplier<Prediction> take(OnlineRun<R> typed, R row) {
    // A row that fails halfway leaves nothing that should replace the file.
    unsaved = false;
    try {
      Supplier<Prediction> answer = typed.take(row);
      unsaved = true;
      if (System.nanoTime() - lastSave > NANOS_BETWEEN_SAVES) {
        saveIfPossible();
      }
      return answer;
    } catch (DivergenceException e) {
      throw new DivergenceException(
          "learning stopped: " + e.getMessage() + "; try a lower train.rate or train.clip");
    }
  }

  /** A file that cannot be written now is no reason to give up the stream. */
  private void saveIfPossible() {
    try {
      flush();
    } catch (UncheckedIOException | BadInputException e) {
      log.warn("{}", e.getMessage());
    }
    lastSave = System.nanoTime();
  }

  /** How many rows it has taken, those before it was resumed included. */
  public synchronized long rows() {
    return run.rows();
  }

  /** The scores of all its predictions, each made before its row was learned. */
  public synchronized Scores scores() {
    return run.scores();
  }

  /** Writes a model file that can be loaded like any other, or resumed exactly. */
  public synchronized void save(Path target) {
    run.save(target);
  }

  /** Brings the file that its {@link Training} named up to date, if it named one. */
  public synchronized void flush() {
    if (file != null && unsaved) {
      run.save(file);
      unsaved = false;
    }
  }

  @Override
  public synchronized void close() {
    try (run) {
      flush();
    } finally {
      unsaved = false;
    }
  }
}

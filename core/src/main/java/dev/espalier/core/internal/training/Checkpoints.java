package dev.espalier.core.internal.training;

import dev.espalier.api.BadInputException;
import dev.espalier.core.internal.wiring.Catalog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a run's latest checkpoint beside its model file, if it has one. */
final class Checkpoints {
  private static final Logger log = LoggerFactory.getLogger(Checkpoints.class);

  /** Where epochs are short, some go unsaved, so that training gets this many times as long. */
  private static final int WORK_PER_WRITE = 20;

  /** The least time between a checkpoint and one within an epoch. */
  private static final long PAUSE_NANOS = Duration.ofSeconds(30).toNanos();

  /** How long and how fast a run goes on may change when it resumes. */
  private static final List<String> ADJUSTABLE =
      Stream.of("train.epochs", "train.minutes", "train.patience", "train.rate")
          .flatMap(key -> Stream.of(key, RunIdentity.PRETRAINING + key))
          .toList();

  private final @Nullable Path file;
  private final Map<String, String> run;
  private long due = System.nanoTime();
  private long written = due;

  Checkpoints(@Nullable Path model, Map<String, String> run) {
    this.file = model == null ? null : beside(model);
    this.run = run;
  }

  static Path beside(Path model) {
    return model.resolveSibling(model.getFileName() + ".checkpoint");
  }

  Map<String, String> run() {
    return run;
  }

  boolean exists() {
    return file != null && Files.exists(file);
  }

  /** The checkpoint to go on from, if that is wanted and there is one. */
  Optional<Checkpoint> start(boolean resume, Catalog catalog) {
    if (file == null || !exists()) {
      if (resume) {
        log.warn("there is no checkpoint to resume, so training starts afresh");
      }
      return Optional.empty();
    }
    if (!resume) {
      log.warn("{} will be replaced; to go on from it, stop now and add --resume", file);
      return Optional.empty();
    }
    Checkpoint checkpoint = Checkpoint.read(file);
    Map<String, String> stored = new HashMap<>(checkpoint.position().run());
    for (String key : ADJUSTABLE) {
      String now = run.get(key);
      String before = now == null ? null : stored.put(key, now);
      if (before != null && !before.equals(now)) {
        log.info("{} changes from {} to {}", key, before, now);
      }
    }
    Optional<String> difference = RunIdentity.difference(stored, run, catalog);
    if (difference.isPresent()) {
      throw BadInputException.in(
              file.toString(), difference.get(), "repeat that run's command, or leave out --resume")
          .as(BadInputException.Kind.MODEL);
    }
    log.info(
        "resuming after {} epochs and {} steps",
        checkpoint.position().history().epochs(),
        checkpoint.position().elapsed().steps());
    return Optional.of(checkpoint);
  }

  void offer(Supplier<Checkpoint> checkpoint) {
    long start = System.nanoTime();
    if (start - due >= 0) {
      write(checkpoint);
      due = start + (System.nanoTime() - start) * (WORK_PER_WRITE + 1);
    }
  }

  void offerWithinEpoch(Supplier<Checkpoint> checkpoint) {
    if (System.nanoTime() - written >= PAUSE_NANOS) {
      offer(checkpoint);
    }
  }

  /** A checkpoint that cannot be written is no reason to give up the run. */
  void write(Supplier<Checkpoint> checkpoint) {
    try {
      if (file != null) {
        checkpoint.get().write(file);
      }
    } catch (UncheckedIOException | BadInputException e) {
      log.warn("{}", e.getMessage());
    }
    written = System.nanoTime();
  }

  void delete() {
    try {
      if (file != null) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      log.warn("{} is no longer needed, but cannot be deleted", file);
    }
  }
}

package dev.espalier.spark;

import dev.espalier.api.BadInputException;
import dev.espalier.core.Rounds;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A run's model file, and its checkpoints in a folder beside it. Each has a name of its own, since
 * not every file system can replace a file at once.
 */
final class RunFiles {
  private static final Logger log = LoggerFactory.getLogger(RunFiles.class);
  private static final String NAMES = "round-\\d{9}\\.safetensors";

  private final Path model;
  private final Path folder;
  private final Storage storage;

  /** Refuses a path that cannot be written, before any work is spent. */
  RunFiles(SparkSession spark, String path) {
    model = new Path(path);
    folder = model.suffix(".checkpoints");
    storage = Storage.of(spark, model);
    try {
      if (storage.files().exists(model) && !storage.files().getFileStatus(model).isFile()) {
        throw new IOException("it is a folder");
      }
      if (!storage.files().mkdirs(folder)) {
        throw new IOException(folder + " cannot be made");
      }
    } catch (IOException e) {
      throw new BadInputException(
          path + ": cannot be written (" + e.getMessage() + "); set modelPath to another file", e);
    }
  }

  /** The model to go on from: the latest checkpoint if that is wanted, or else the start. */
  byte[] begin(Rounds rounds, byte[] start, boolean resume) {
    Optional<Path> latest = checkpoints().stream().max(Comparator.comparing(Path::getName));
    if (latest.isEmpty() || !resume) {
      if (resume) {
        log.warn("there is no checkpoint to resume, so training starts afresh");
      }
      latest.ifPresent(file -> log.warn("{} will be replaced; to go on from it, set resume", file));
      return start;
    }
    byte[] saved = storage.read(latest.get());
    Optional<String> difference;
    try {
      difference = rounds.difference(saved, start);
    } catch (BadInputException e) {
      throw new BadInputException(latest.get() + ": " + e.getMessage(), e);
    }
    if (difference.isPresent()) {
      throw BadInputException.in(
          latest.get().toString(), difference.get(), "repeat that run, or leave resume off");
    }
    log.info("resuming from {}", latest.get());
    return saved;
  }

  /** A checkpoint that cannot be written is no reason to give up the run. */
  void checkpoint(int round, byte[] file) {
    String name = String.format(Locale.ROOT, "round-%09d.safetensors", round);
    try {
      storage.write(new Path(folder, name), file);
      delete(checkpoints().stream().filter(each -> !each.getName().equals(name)).toList());
    } catch (UncheckedIOException e) {
      log.warn("{}", e.getMessage());
    }
  }

  void finish(byte[] file) {
    storage.write(model, file);
    delete(checkpoints());
    delete(List.of(folder));
  }

  private List<Path> checkpoints() {
    try {
      return Arrays.stream(storage.files().listStatus(folder))
          .map(FileStatus::getPath)
          .filter(file -> file.getName().matches(NAMES))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(folder + ": cannot be listed", e);
    }
  }

  private void delete(List<Path> paths) {
    for (Path path : paths) {
      try {
        storage.files().delete(path, false);
      } catch (IOException e) {
        log.warn("{} is no longer needed, but cannot be deleted", path);
      }
    }
  }
}

package dev.espalier.cli.internal.report;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** Saves the drawing of each answer in a folder, under the number of its input. */
public final class Drawings implements Consumer<Prediction> {
  private final Path folder;
  private long inputs;
  private long drawn;

  public Drawings(Path folder) {
    this.folder = folder;
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw BadInputException.in(folder.toString(), "cannot be made a folder", "give --svg another")
          .as(BadInputException.Kind.FILE)
          .causedBy(e);
    }
  }

  @Override
  public void accept(Prediction answer) {
    Path file = folder.resolve(++inputs + ".svg");
    if (answer.drawing().isPresent()) {
      try {
        Files.writeString(file, answer.drawing().get().get());
        drawn++;
      } catch (IOException e) {
        throw new UncheckedIOException(file + ": cannot be written", e);
      }
    }
  }

  public void report() {
    if (drawn < inputs) {
      LoggerFactory.getLogger(Drawings.class)
          .warn("{} of the {} answers have nothing to draw", inputs - drawn, inputs);
    }
  }
}

package org.example.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Initializer;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.api.task.Task.Purpose;
import dev.espalier.layers.Embedding;
import dev.espalier.layers.Linear;
import dev.espalier.layers.Vocabulary;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.LineNumberReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Gives each text a number, with any model of plain sequences. */
final class GradeTask implements Task<Essay> {
  record Options(
      @Option(value = "32", min = 1, help = "Width of the words and the model.") int hidden) {}

  private final Parameters parameters;
  private final Components components;
  private final int width;

  @Inject
  GradeTask(Parameters parameters, Components components, Options options) {
    this.parameters = parameters;
    this.components = components;
    width = options.hidden();
  }

  @Override
  public Stream<Essay> read(Source source, Purpose purpose) {
    try {
      LineNumberReader in =
          new LineNumberReader(
              new InputStreamReader(source.opener().open(), source.encoding().orElse(UTF_8)));
      return in.lines()
          .map(line -> Essay.parse(line, source.name(), in.getLineNumber(), purpose))
          .onClose(() -> close(in));
    } catch (IOException e) {
      throw new BadInputException(source.name() + ": cannot be read; name another file", e);
    }
  }

  @Override
  public Preparation prepare(List<Essay> training) {
    Map<String, Long> counts =
        Vocabulary.count(training.stream().flatMap(essay -> essay.words().stream()));
    Vocabulary words = Vocabulary.commonest(List.of(Vocabulary.UNKNOWN), counts, 1, 50_000);
    return new Preparation(Map.of("words", words.symbols()));
  }

  @Override
  public Network<Essay> build(Preparation preparation) {
    Vocabulary words = Vocabulary.of(preparation.table("words"));
    Encoder encoder =
        components.create(Encoder.class, components.model(), "encoder", new Shape(width, width));
    if (encoder.structure() != Encoder.Structure.NONE) {
      throw new BadInputException(
          "'" + components.model() + "' needs trees, and grade has none; choose another model");
    }
    return new Grader(
        words,
        new Embedding(parameters.child("words"), words.size(), width, Initializer.uniform(0.1)),
        encoder,
        Linear.of(parameters.child("output"), encoder.width(), 1));
  }

  private static void close(Reader in) {
    try {
      in.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

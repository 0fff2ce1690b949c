package org.example.plugin;

import dev.espalier.api.Components;
import dev.espalier.api.Parameters;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.Lines;
import dev.espalier.layers.Linear;
import dev.espalier.toolkit.TextEmbedder;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Gives each text a number, with any model. */
final class GradeTask implements Task<Essay> {
  record Options(TextEmbedder.Options text) {}

  private final Parameters parameters;
  private final Components components;
  private final TextEmbedder.Options options;

  @Inject
  GradeTask(Parameters parameters, Components components, Options options) {
    this.parameters = parameters;
    this.components = components;
    this.options = options.text();
  }

  @Override
  public Stream<Essay> read(Source source, Purpose purpose) {
    return Lines.read(
        source, lines -> lines.stream().map(line -> Essay.parse(line, options, purpose)));
  }

  @Override
  public Preparation prepare(List<Essay> training) {
    return TextEmbedder.prepare(training.stream().map(Essay::text).toList(), options, Map.of());
  }

  @Override
  public Network<Essay> build(Preparation preparation) {
    TextEmbedder vectors = new TextEmbedder(parameters, components, options, preparation);
    return new Grader(vectors, Linear.of(parameters.child("output"), vectors.width(), 1));
  }
}

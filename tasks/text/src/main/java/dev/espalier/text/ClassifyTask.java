package dev.espalier.text;

import dev.espalier.api.Components;
import dev.espalier.api.Parameters;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.Lines;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Gives each text one label. */
final class ClassifyTask implements Task<Document> {
  private final Parameters parameters;
  private final Components components;
  private final ClassifyOptions options;

  @Inject
  ClassifyTask(Parameters parameters, Components components, ClassifyOptions options) {
    this.parameters = parameters;
    this.components = components;
    this.options = options;
  }

  @Override
  public Stream<Document> read(Source source, Purpose purpose) {
    Stream<Document> documents =
        Lines.read(
            source, lines -> new DocumentReader(lines, options, purpose).read(source.format()));
    return options.text().withinLimit(documents, source, purpose);
  }

  @Override
  public Preparation prepare(List<Document> training) {
    return TextEncoder.prepare(training, options.text(), LabelHead.prepare(training));
  }

  @Override
  public Network<Document> build(Preparation preparation) {
    TextEncoder encoder = new TextEncoder(parameters, components, options.text(), preparation);
    return new DocumentNetwork(
        encoder, UnaryOperator.identity(), new LabelHead(parameters, encoder.width(), preparation));
  }
}

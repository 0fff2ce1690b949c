package dev.espalier.text;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Parameters;
import dev.espalier.api.task.CountingTask;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task.Purpose;
import dev.espalier.formats.Idx;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Gives each text, or each image, one label. */
final class ClassifyTask implements CountingTask<Example> {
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
  public Stream<Example> read(Source source, Purpose purpose) {
    Stream<Example> examples =
        Idx.read(
            source,
            images -> ImageReader.read(images, options.images(), purpose).map(Example.class::cast),
            lines ->
                new DocumentReader(lines, options, purpose)
                    .read(source.format())
                    .map(Example.class::cast));
    return options.text().withinLimit(examples, source, purpose);
  }

  @Override
  public Preparation outline(List<Example> sample) {
    return new Preparation(
        sample.get(0) instanceof Document
            ? Map.of()
            : PixelSteps.prepare(OneKind.all(Image.class, sample), options.images()));
  }

  @Override
  public Counts count(List<Example> part, Preparation outline) {
    return PixelSteps.isPrepared(outline)
        ? Head.count(part)
        : Head.count(part).plus(TextEncoder.count(OneKind.all(Document.class, part)));
  }

  @Override
  public Preparation prepare(Counts total, Preparation outline) {
    Map<String, List<String>> tables = new HashMap<>(outline.tables());
    tables.putAll(LabelHead.prepare(Head.answers(total)));
    return PixelSteps.isPrepared(outline)
        ? new Preparation(tables)
        : TextEncoder.prepare(total, options.text(), tables);
  }

  @Override
  public Network<Example> build(Preparation preparation) {
    if (PixelSteps.isPrepared(preparation)) {
      return new OneKind<>(
          Image.class,
          new ImageNetwork(parameters, components, options, preparation),
          () -> {
            throw new BadInputException("a model for images needs each whole; use predict");
          });
    }
    TextEncoder encoder = new TextEncoder(parameters, components, options.text(), preparation);
    Head head = new LabelHead(parameters, encoder.width(), preparation);
    return new OneKind<>(
        Document.class,
        new DocumentNetwork(encoder, UnaryOperator.identity(), head),
        () -> encoder.running().andThen(vector -> head.predict(vector).get(0)));
  }
}

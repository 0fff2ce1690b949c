package dev.espalier.text.internal.classify;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Parameters;
import dev.espalier.api.task.CountingTask;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Distillation;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task.Purpose;
import dev.espalier.formats.Idx;
import dev.espalier.formats.Line;
import dev.espalier.formats.internal.text.Unicode;
import dev.espalier.text.internal.images.Image;
import dev.espalier.text.internal.images.ImageNetwork;
import dev.espalier.text.internal.images.ImageReader;
import dev.espalier.text.internal.images.PixelSteps;
import dev.espalier.toolkit.internal.documents.Document;
import dev.espalier.toolkit.internal.documents.DocumentDistillation;
import dev.espalier.toolkit.internal.documents.DocumentNetwork;
import dev.espalier.toolkit.internal.documents.Labelling;
import dev.espalier.toolkit.internal.documents.Screening;
import dev.espalier.toolkit.internal.heads.ClassWeights;
import dev.espalier.toolkit.internal.heads.Head;
import dev.espalier.toolkit.internal.heads.LabelHead;
import dev.espalier.toolkit.internal.heads.Labelled;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Gives each text, or each image, one label. */
public final class ClassifyTask implements CountingTask<Labelled> {
  private final Parameters parameters;
  private final Labelling labelling;
  private final ClassifyOptions options;
  private final Screening screening;

  @Inject
  ClassifyTask(Parameters parameters, Components components, ClassifyOptions options) {
    this.parameters = parameters;
    labelling = new Labelling(parameters, components, options.text());
    this.options = options;
    screening = new Screening(options.text());
  }

  @Override
  public String defaultModel() {
    return "hybrid";
  }

  @Override
  public Optional<String> baseline() {
    return Optional.of("linear");
  }

  @Override
  public Stream<Labelled> read(Source source, Purpose purpose) {
    if (source.typed().isPresent() && purpose == Purpose.UNLABELLED && source.format().isEmpty()) {
      Line input = new Line(source.name(), 1, Unicode.normalize(source.typed().get()));
      return Stream.of(new DocumentMaker(options, purpose).typed(input));
    }
    Stream<Labelled> examples =
        source.files().isEmpty()
            ? readFile(source, purpose)
            : new ClassifyLayout(source, options, purpose, file -> readFile(file, purpose)).read();
    return screening.apply(examples, source, purpose);
  }

  private Stream<Labelled> readFile(Source file, Purpose purpose) {
    return Idx.read(
        file,
        images -> ImageReader.read(images, options.images(), purpose).map(Labelled.class::cast),
        lines ->
            new ClassifyReader(lines, options, purpose)
                .read(file.format())
                .map(Labelled.class::cast));
  }

  @Override
  public Preparation outline(List<Labelled> sample) {
    boolean texts = sample.get(0) instanceof Document;
    options.refuseIdle(texts);
    return new Preparation(
        texts
            ? Map.of()
            : PixelSteps.prepare(SingleModalityNetwork.all(Image.class, sample), options.images()));
  }

  @Override
  public Counts count(List<Labelled> part, Preparation outline) {
    return PixelSteps.isPrepared(outline)
        ? Head.count(part)
        : Head.count(part).plus(labelling.count(SingleModalityNetwork.all(Document.class, part)));
  }

  @Override
  public Preparation prepare(Counts total, Preparation outline) {
    JoinedLabels.warn(Head.answers(total).keySet());
    Map<String, List<String>> tables = new HashMap<>(outline.tables());
    Map<String, Long> answers = Head.answers(total);
    tables.putAll(
        ClassWeights.forChoice(
            LabelHead.prepare(answers, options.text().keepLabels()),
            answers,
            options.text().classWeights()));
    return PixelSteps.isPrepared(outline)
        ? new Preparation(tables)
        : labelling.prepare(total, tables);
  }

  @Override
  public Preparation extend(Preparation earlier, List<Labelled> training) {
    Preparation outline = outline(training);
    if (!earlier.tables().isEmpty()) {
      Class<? extends Labelled> kind =
          PixelSteps.isPrepared(earlier) ? Image.class : Document.class;
      SingleModalityNetwork.all(kind, training);
    }
    Preparation fresh = prepare(count(training, outline).plus(LabelHead.count(earlier)), outline);
    return labelling.extend(earlier, LabelHead.extend(earlier, PixelSteps.extend(earlier, fresh)));
  }

  @Override
  public Set<String> fixedOptions() {
    return Set.of("permutation");
  }

  @Override
  public Optional<Distillation<Labelled>> distillation() {
    return Optional.of(new ClassifyDistillation(DocumentDistillation.ofChoice(options.text())));
  }

  @Override
  public Network<Labelled> build(Preparation preparation) {
    screening.modelIsBuilt();
    if (PixelSteps.isPrepared(preparation)) {
      return new SingleModalityNetwork<>(
          Image.class,
          new ImageNetwork(
              parameters, labelling.encoders(), options.images(), options.text(), preparation),
          () -> {
            throw new BadInputException("a model for images needs each whole; use predict");
          });
    }
    DocumentNetwork network =
        labelling.network(preparation, 0, output -> new LabelHead(output, preparation));
    return new SingleModalityNetwork<>(
        Document.class,
        network,
        () -> network.encoder().running().andThen(vector -> network.head().predict(vector).get(0)));
  }
}

package dev.espalier.text.internal.multilabel;

import dev.espalier.api.Components;
import dev.espalier.api.Parameters;
import dev.espalier.api.task.CountingTask;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Distillation;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.toolkit.internal.documents.Document;
import dev.espalier.toolkit.internal.documents.DocumentDistillation;
import dev.espalier.toolkit.internal.documents.Labelling;
import dev.espalier.toolkit.internal.documents.Screening;
import dev.espalier.toolkit.internal.heads.ClassWeights;
import dev.espalier.toolkit.internal.heads.Head;
import dev.espalier.toolkit.internal.heads.LabelHead;
import dev.espalier.toolkit.internal.heads.LabelSetHead;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Gives each text any number of labels. */
public final class MultiLabelTask implements CountingTask<Document> {
  private final Parameters parameters;
  private final Labelling labelling;
  private final MultiLabelOptions options;
  private final Screening screening;

  @Inject
  MultiLabelTask(Parameters parameters, Components components, MultiLabelOptions options) {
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
  public Stream<Document> read(Source source, Purpose purpose) {
    return screening.apply(new MultiLabelReader(options, purpose).read(source), source, purpose);
  }

  @Override
  public Counts count(List<Document> part, Preparation outline) {
    return Head.count(part).plus(labelling.count(part));
  }

  @Override
  public Preparation prepare(Counts total, Preparation outline) {
    Map<String, Long> answers = Head.answers(total);
    return labelling.prepare(
        total,
        ClassWeights.forSets(
            LabelSetHead.prepare(answers), answers, options.text().classWeights()));
  }

  @Override
  public Preparation extend(Preparation earlier, List<Document> training) {
    Preparation outline = outline(training);
    Preparation fresh = prepare(count(training, outline).plus(LabelHead.count(earlier)), outline);
    return labelling.extend(earlier, LabelSetHead.extend(earlier, fresh));
  }

  @Override
  public Optional<Distillation<Document>> distillation() {
    return Optional.of(DocumentDistillation.ofSets(options.text()));
  }

  @Override
  public Network<Document> build(Preparation preparation) {
    screening.modelIsBuilt();
    // Starts by expecting about one label, and not half of them all.
    double bias = -Math.log(LabelHead.labels(preparation));
    return labelling.network(
        preparation, bias, output -> new LabelSetHead(parameters, output, preparation));
  }
}

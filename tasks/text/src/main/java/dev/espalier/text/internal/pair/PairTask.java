package dev.espalier.text.internal.pair;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Parameters;
import dev.espalier.api.task.CountingTask;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Distillation;
import dev.espalier.api.task.Handover;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.toolkit.internal.documents.Document;
import dev.espalier.toolkit.internal.documents.DocumentDistillation;
import dev.espalier.toolkit.internal.documents.DocumentNetwork;
import dev.espalier.toolkit.internal.documents.Screening;
import dev.espalier.toolkit.internal.documents.TextEncoder;
import dev.espalier.toolkit.internal.heads.ClassWeights;
import dev.espalier.toolkit.internal.heads.Head;
import dev.espalier.toolkit.internal.heads.LabelHead;
import dev.espalier.toolkit.internal.heads.ScoreHead;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Gives each pair of texts a label or a score. One encoder reads both, apart or as one. */
public final class PairTask implements CountingTask<Document> {
  private final Parameters parameters;
  private final Components components;
  private final PairOptions options;
  private final Screening screening;
  private final boolean scored;

  @Inject
  PairTask(Parameters parameters, Components components, PairOptions options) {
    this.parameters = parameters;
    this.components = components;
    this.options = options;
    screening = new Screening(options.text());
    scored = options.target() == PairOptions.Target.SCORE;
    if (scored && !options.text().classWeights().isEmpty()) {
      throw new BadInputException(
          "class-weights is for labels, and the target is a score; leave it out");
    }
  }

  @Override
  public String defaultModel() {
    return "gru";
  }

  @Override
  public Stream<Document> read(Source source, Purpose purpose) {
    return screening.apply(new PairReader(options, purpose).read(source), source, purpose);
  }

  @Override
  public Counts count(List<Document> part, Preparation outline) {
    return Head.count(part).plus(TextEncoder.count(part));
  }

  @Override
  public Preparation prepare(Counts total, Preparation outline) {
    Map<String, Long> answers = Head.answers(total);
    return TextEncoder.prepare(
        total,
        options.text(),
        scored
            ? ScoreHead.prepare(answers.keySet())
            : ClassWeights.forChoice(
                LabelHead.prepare(answers, options.text().keepLabels()),
                answers,
                options.text().classWeights()));
  }

  @Override
  public Preparation extend(Preparation earlier, List<Document> training) {
    Preparation outline = outline(training);
    Preparation fresh =
        prepare(count(training, outline).plus(LabelHead.count(earlier)), outline)
            .growing(earlier, Handover.WORDS);
    return scored ? ScoreHead.extend(earlier, fresh) : LabelHead.extend(earlier, fresh);
  }

  @Override
  public Set<String> fixedOptions() {
    return Set.of("target");
  }

  @Override
  public Optional<Distillation<Document>> distillation() {
    return scored ? Optional.empty() : Optional.of(DocumentDistillation.ofChoice(options.text()));
  }

  @Override
  public Network<Document> build(Preparation preparation) {
    screening.modelIsBuilt();
    TextEncoder encoder = new TextEncoder(parameters, components, options.text(), preparation, 2);
    if (encoder.joinsTexts()) {
      return new DocumentNetwork(
          encoder, UnaryOperator.identity(), head(encoder.width(), preparation));
    }
    Comparer comparer = new Comparer(parameters.child("comparer"), encoder.width(), options);
    return new DocumentNetwork(encoder, comparer, head(comparer.width(), preparation));
  }

  private Head head(int width, Preparation preparation) {
    return scored
        ? new ScoreHead(parameters, width, preparation)
        : new LabelHead(parameters, width, preparation);
  }
}

package dev.espalier.text.internal.languagemodel;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.task.Handover;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Predicts the next word, character or byte of running text. */
public final class LanguageModelTask implements Task<Passage> {
  private static final Logger log = LoggerFactory.getLogger(LanguageModelTask.class);

  private final Parameters parameters;
  private final Components components;
  private final LanguageModelOptions options;

  @Inject
  LanguageModelTask(Parameters parameters, Components components, LanguageModelOptions options) {
    this.parameters = parameters;
    this.components = components;
    this.options = options;
  }

  @Override
  public String defaultModel() {
    return "lstm";
  }

  @Override
  public Stream<Passage> read(Source source, Purpose purpose) {
    return new PassageReader(options, purpose).read(source);
  }

  @Override
  public boolean ordered() {
    return true;
  }

  @Override
  public Preparation prepare(List<Passage> training) {
    return extend(new Preparation(Map.of()), training);
  }

  @Override
  public Preparation extend(Preparation earlier, List<Passage> training) {
    if (training.stream().allMatch(passage -> passage.text().isBlank())) {
      throw new BadInputException("the training text is blank; name a file of running text")
          .as(BadInputException.Kind.DATA);
    }
    Segmentation segmentation =
        Lexicon.segmentation(earlier).orElseGet(() -> Segmentation.choose(options, training));
    log.info("reading the text as {}", segmentation.label());
    return Lexicon.extend(earlier, Lexicon.prepare(training, segmentation, options));
  }

  @Override
  public Set<String> fixedOptions() {
    return Set.of("unit", "tokenizer");
  }

  @Override
  public Handover handOver(Preparation own) {
    return Lexicon.handOver(own);
  }

  @Override
  public Network<Passage> build(Preparation preparation) {
    Shape shape = new Shape(options.embedding(), options.hidden());
    Encoder encoder = components.create(Encoder.class, components.model(), "encoder", shape);
    if (!encoder.causal()) {
      throw new BadInputException(
          "language-model cannot use '"
              + components.model()
              + "' as it is set up, because it reads later tokens and so would see what it must"
              + " predict; choose a causal model, with stack.bidirectional=false");
    }
    Lexicon lexicon = new Lexicon(preparation);
    return new LanguageModel(
        lexicon, new LanguageModelLayers(parameters, options, lexicon, encoder), options);
  }
}

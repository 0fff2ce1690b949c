package dev.espalier.text.internal.languagemodel;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.Limit;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Tokenizer;
import jakarta.inject.Inject;
import java.util.List;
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
  public Stream<Passage> read(Source source, Purpose purpose) {
    String format = source.format().orElse("lines");
    if (!format.equalsIgnoreCase("lines")) {
      throw BadInputException.in(
          source.name(),
          "language-model has no format '" + format + "'",
          "it reads plain lines, so leave --format out");
    }
    boolean words = options.unit() == LanguageModelOptions.Unit.WORD;
    return Lines.read(
        source,
        lines ->
            purpose == Purpose.LABELLED
                ? lines.stream().flatMap(line -> Passage.of(line, words).stream())
                : lines.stream().map(this::whole));
  }

  private Passage whole(Line line) {
    // Words are the fewest tokens that a line can have, and are counted without keeping them all.
    Tokenizer.WHITESPACE.split(line.text(), line);
    Passage passage = new Passage(line.text(), true);
    Limit.TOKENS.check(Segmentation.choose(options, List.of(passage)).split(passage).count(), line);
    return passage;
  }

  @Override
  public boolean ordered() {
    return true;
  }

  @Override
  public Preparation prepare(List<Passage> training) {
    if (training.stream().allMatch(passage -> passage.text().isBlank())) {
      throw new BadInputException("the training text is blank; name a file of running text");
    }
    Segmentation segmentation = Segmentation.choose(options, training);
    log.info("reading the text as {}", segmentation.label());
    return Lexicon.prepare(training, segmentation, options);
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

package dev.espalier.translation;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Cell;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.task.Handover;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.api.task.TrainedModels;
import dev.espalier.formats.Line;
import dev.espalier.formats.Tokenizer;
import dev.espalier.formats.WordEmbedder;
import dev.espalier.layers.RecurrentStack;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Translates each sentence, with any encoder and any cell in the decoder. */
final class TranslateTask implements Task<Example> {
  private static final Logger log = LoggerFactory.getLogger(TranslateTask.class);
  private static final String TOKENIZER = "source-tokenizer";
  private static final String DIRECTION = "languages";

  private final Parameters parameters;
  private final Components components;
  private final TrainedModels trained;
  private final TranslateOptions options;

  /** Known once the model is built, and then chooses among a table's languages. */
  private Direction learned = Direction.UNKNOWN;

  @Inject
  TranslateTask(
      Parameters parameters,
      Components components,
      TrainedModels trained,
      TranslateOptions options) {
    this.parameters = parameters;
    this.components = components;
    this.trained = trained;
    this.options = options;
  }

  @Override
  public String defaultModel() {
    return "gru";
  }

  @Override
  public Stream<Example> read(Source source, Purpose purpose) {
    return new ParallelReader(options, learned, purpose).read(source);
  }

  @Override
  public Preparation prepare(List<Example> training) {
    return extend(new Preparation(Map.of()), training);
  }

  @Override
  public Preparation extend(Preparation earlier, List<Example> training) {
    Tokenizer tokenizer =
        earlier.tables().containsKey(TOKENIZER)
            ? tokenizer(earlier)
            : options
                .tokenizer()
                .resolve(
                    training.stream()
                        .filter(each -> each.bracketed().isEmpty())
                        .map(each -> each.source().text()));
    Map<String, List<String>> tables =
        new HashMap<>(TargetWords.prepare(training, options, earlier));
    tables.put(TOKENIZER, List.of(tokenizer.name()));
    tables.putAll(
        WordEmbedder.prepare(
            training.stream().flatMap(each -> each.sentence(tokenizer).words().stream()),
            options.words()));
    Direction direction = direction(training);
    tables.put(DIRECTION, (direction.equals(Direction.UNKNOWN) ? learned : direction).table());
    Preparation preparation = new Preparation(tables).growing(earlier, Handover.WORDS);
    TargetWords targets = TargetWords.of(preparation);
    reportOmissions(training, tokenizer, targets.tokenizer());
    if (targets.subwords() != Subwords.NONE) {
      log.info("the translations have subword marks; their pieces are joined for output and BLEU");
    }
    return preparation;
  }

  @Override
  public Set<String> fixedOptions() {
    return Set.of("tokenizer", "parser");
  }

  @Override
  public Handover handOver(Preparation own) {
    return Handover.of(own).with("tokenizer", tokenizer(own).name().toLowerCase(Locale.ROOT));
  }

  private static Tokenizer tokenizer(Preparation preparation) {
    return Tokenizer.valueOf(preparation.table(TOKENIZER).get(0));
  }

  private static Direction direction(List<Example> training) {
    List<Direction> all = training.stream().map(Example::direction).distinct().toList();
    if (all.stream().anyMatch(each -> each.reverses(all.get(0)))) {
      log.warn(
          "the training data translates both ways; if that is not meant, put the sources first in each, or set source-column");
    }
    return all.size() == 1 ? all.get(0) : Direction.UNKNOWN;
  }

  private void reportOmissions(List<Example> training, Tokenizer sources, Tokenizer targets) {
    int most = options.trainLength();
    List<Example> omitted =
        training.stream().filter(each -> !each.fits(most, sources, targets)).toList();
    if (omitted.isEmpty()) {
      return;
    }
    String fault = "a side that is empty or has more than " + most + " words";
    Line first = omitted.get(0).source();
    if (omitted.size() == training.size()) {
      throw first.error(
          "this pair and every other has " + fault,
          "split them into sentences, or raise train-length");
    }
    log.warn(
        "not training on {} of {} pairs with {} (train-length), the first at {}:{}",
        omitted.size(),
        training.size(),
        fault,
        first.file(),
        first.number());
  }

  @Override
  public Network<Example> build(Preparation preparation) {
    WordEmbedder words =
        new WordEmbedder(parameters.child("embedding"), options.words(), preparation);
    Encoder encoder =
        components.create(
            Encoder.class,
            components.model(),
            "encoder",
            new Shape(words.width(), options.hidden()));
    TargetWords targets = TargetWords.of(preparation);
    String cell = decoderCell(encoder);
    Decoder decoder =
        new Decoder(
            parameters.child("decoder"),
            options.decoder(),
            encoder,
            targets.vocabulary().size(),
            words.width(),
            (path, shape) -> components.create(Cell.class, cell, "decoder." + path, shape));
    Tokenizer tokenizer = tokenizer(preparation);
    learned = Direction.of(preparation.tables().getOrDefault(DIRECTION, Direction.UNKNOWN.table()));
    return new Translator(
        new SourceEncoder(tokenizer, words, parser(encoder), encoder),
        decoder,
        targets,
        learned,
        options);
  }

  private String decoderCell(Encoder encoder) {
    String chosen = options.decoder().decoder();
    if (!chosen.equals("auto")) {
      return chosen;
    }
    return encoder instanceof RecurrentStack ? components.model() : "gru";
  }

  /** A model of plain sequences needs none, so one recipe can serve a comparison with it. */
  private Optional<TrainedModels.Part> parser(Encoder encoder) {
    if (options.parser().isEmpty()) {
      return Optional.empty();
    }
    if (encoder.structure() == Encoder.Structure.NONE) {
      log.warn("{} reads no trees as it is set up, so the parser is left out", components.model());
      return Optional.empty();
    }
    TrainedModels.Part parser = trained.include(parameters.child("parser"), options.parser());
    if (!parser.task().equals("bracket")) {
      throw BadInputException.in(
              options.parser(),
              "it is a model for the task '" + parser.task() + "'",
              "set parser to one for the task 'bracket'")
          .as(BadInputException.Kind.MODEL);
    }
    return Optional.of(parser);
  }
}

package dev.espalier.syntax.internal.bracket;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Component;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Labels;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Handover;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.Tokenizer;
import dev.espalier.formats.WordEmbedder;
import dev.espalier.formats.WordOptions;
import dev.espalier.syntax.internal.phrases.TreeReader;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the unlabelled phrases of a sentence. */
public final class BracketTask implements Task<Sentence> {
  record Options(
      @Option(value = "unicode", help = "How to cut plain text into words.") Tokenizer tokenizer,
      WordOptions words,
      @Option(value = "128", min = 1, max = 65536, help = "Width of the parser.") int hidden,
      @Option(value = "0", min = 0, help = "Weight of a loss for predicting each next word.")
          double nextWordWeight,
      @Option(value = "false", help = "Count punctuation in the scores.")
          boolean scorePunctuation) {}

  private final Parameters parameters;
  private final Components components;
  private final Options options;

  @Inject
  BracketTask(Parameters parameters, Components components, Options options) {
    this.parameters = parameters;
    this.components = components;
    this.options = options;
  }

  public static Component component() {
    return Component.of("bracket", BracketTask.class, "Finds the phrases of a sentence.")
        .withOptions(Options.class)
        .withDefault("bracket.min-count", "2")
        .withDefault("train.rate", "0.003")
        .withDefault("train.schedule", "linear");
  }

  @Override
  public String defaultModel() {
    return "spinn";
  }

  @Override
  public Stream<Sentence> read(Source source, Purpose purpose) {
    return TreeReader.read(source, purpose, options.tokenizer());
  }

  @Override
  public Preparation prepare(List<Sentence> training) {
    return new Preparation(TreeReader.words(training, options.words()));
  }

  @Override
  public Preparation extend(Preparation earlier, List<Sentence> training) {
    return prepare(training).growing(earlier, Handover.WORDS);
  }

  @Override
  public Network<Sentence> build(Preparation preparation) {
    WordEmbedder words =
        new WordEmbedder(parameters.child("embedding"), options.words(), preparation);
    Parser parser =
        components
            .with(Labels.class, new Labels(List.of()))
            .create(
                Parser.class,
                components.model(),
                "parser",
                new Shape(words.width(), options.hidden()));
    if (parser.kind() != Tree.Kind.PHRASES) {
      throw refusal("finds dependencies, not phrases; use the task parse, or another model");
    }
    return new Bracketer(words, parser, objective(parser, words), options.scorePunctuation());
  }

  private Function<Sequences, Tensor> objective(Parser parser, WordEmbedder words) {
    if (options.nextWordWeight() == 0) {
      return parser::loss;
    }
    if (!(parser instanceof Encoder encoder) || !encoder.causal()) {
      throw refusal("cannot predict the next word without seeing it; set next-word-weight=0");
    }
    NextWordLoss nextWord = new NextWordLoss(parameters.child("next-word"), encoder, words);
    return input -> {
      Tensor loss = nextWord.loss(input).times(options.nextWordWeight());
      // An encoder that learns trees has added their loss itself.
      return encoder.structure() == Encoder.Structure.LEARNED
          ? loss
          : loss.plus(parser.loss(input));
    };
  }

  private BadInputException refusal(String reason) {
    return new BadInputException("'" + components.model() + "' " + reason);
  }
}

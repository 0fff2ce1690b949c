package dev.espalier.syntax.internal.parse;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Component;
import dev.espalier.api.Components;
import dev.espalier.api.Labels;
import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Shape;
import dev.espalier.api.Tree;
import dev.espalier.api.task.CountingTask;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.formats.ConllReader;
import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.ConllSentence.Column;
import dev.espalier.formats.LabelTally;
import dev.espalier.formats.Omissions;
import dev.espalier.syntax.internal.embedding.TokenEmbedder;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives each word of a sentence its head and its relation. */
public final class ParseTask implements CountingTask<ConllSentence> {
  private static final Logger log = LoggerFactory.getLogger(ParseTask.class);
  private static final String RELATIONS = "relations";
  private static final String TREES = "trees";
  private static final String ALL = "all";
  private static final String CROSSING = "crossing";
  private static final String FORESTS = "forests";
  private static final String UNLABELLED = "unlabelled";

  private final Parameters parameters;
  private final Components components;
  private final ParseOptions options;

  @Inject
  ParseTask(Parameters parameters, Components components, ParseOptions options) {
    this.parameters = parameters;
    this.components = components;
    this.options = options;
  }

  public static Component component() {
    return Component.of("parse", ParseTask.class, "Gives each word its head and its relation.")
        .withOptions(ParseOptions.class)
        .withDefault("embedding", "64")
        .withDefault("word-dropout", "0.1")
        .withDefault("rare-word-dropout", "0.25")
        .withDefault("input-dropout", "0.2")
        .withDefault("train.optimizer", "adam")
        .withDefault("train.rate", "0.003")
        .withDefault("train.schedule", "linear")
        .withDefault("train.batch", "16")
        .withDefault("train.epochs", "20");
  }

  @Override
  public String defaultModel() {
    return "easy-first";
  }

  @Override
  public Stream<ConllSentence> read(Source source, Purpose purpose) {
    Stream<ConllSentence> sentences = ConllReader.read(source, purpose);
    return purpose == Purpose.UNLABELLED
        ? sentences
        : Omissions.without(
            sentences.map(ParseTask::checked),
            GoldTrees::isPlaceholder,
            source.name(),
            "whose heads are all 0 and which have no relations");
  }

  /** Bad heads should stop a run before it trains. */
  private static ConllSentence checked(ConllSentence sentence) {
    sentence.heads();
    return sentence;
  }

  @Override
  public Counts count(List<ConllSentence> part, Preparation outline) {
    Map<String, Long> trees =
        Map.of(
            ALL, (long) part.size(),
            CROSSING, part.stream().map(GoldTrees::of).filter(GoldTrees::hasCrossingArcs).count(),
            UNLABELLED, part.stream().filter(GoldTrees::lacksRelations).count(),
            FORESTS, part.stream().filter(GoldTrees::hasSeveralRoots).count());
    return new Counts(Map.of(TREES, trees))
        .plus(Counts.of(RELATIONS, TokenEmbedder.values(part, Column.DEPREL.place())))
        .plus(TokenEmbedder.count(part, options.columns()));
  }

  @Override
  public Preparation prepare(Counts total, Preparation outline) {
    long crossing = total.get(TREES, CROSSING);
    if (crossing > 0) {
      log.info("{} of the {} training trees are non-projective", crossing, total.get(TREES, ALL));
    }
    long forests = total.get(TREES, FORESTS);
    if (forests > 0) {
      log.warn(
          "{} of the {} training sentences have several roots; the later ones are learned as"
              + " modifiers of the first",
          forests,
          total.get(TREES, ALL));
    }
    long unlabelled = total.get(TREES, UNLABELLED);
    if (unlabelled > 0) {
      log.warn(
          "{} of the {} training sentences have no relations, and their placeholder is learned as"
              + " one",
          unlabelled,
          total.get(TREES, ALL));
    }
    Map<String, List<String>> tables =
        new HashMap<>(TokenEmbedder.prepare(total, options.tokens(), options.columns()));
    LabelTally.warnOfLookalikes(total.table(RELATIONS).keySet());
    tables.put(RELATIONS, total.table(RELATIONS).keySet().stream().sorted().toList());
    return new Preparation(tables);
  }

  @Override
  public Preparation extend(Preparation earlier, List<ConllSentence> training) {
    return TokenEmbedder.extend(earlier, prepare(training), options.columns())
        .growing(earlier, RELATIONS);
  }

  @Override
  public Network<ConllSentence> build(Preparation preparation) {
    TokenEmbedder tokens =
        new TokenEmbedder(parameters, components, options.tokens(), options.columns(), preparation);
    Shape shape = new Shape(tokens.width(), options.hidden());
    String name = tokens.holdsTheModel() ? options.parser() : components.model();
    Parser parser =
        components
            .with(Labels.class, new Labels(preparation.table(RELATIONS)))
            .create(Parser.class, name, "parser", shape);
    if (parser.kind() != Tree.Kind.DEPENDENCIES) {
      throw new BadInputException(
          "'" + name + "' finds phrases, not dependencies; use the task bracket, or another model");
    }
    return new DependencyNetwork(
        tokens, parser, preparation.table(RELATIONS), options.scorePunctuation());
  }
}

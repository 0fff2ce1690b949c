package dev.espalier.syntax.internal.treelabel;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Component;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Handover;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.LabelTally;
import dev.espalier.formats.Omissions;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.Tokenizer;
import dev.espalier.formats.WordEmbedder;
import dev.espalier.formats.WordOptions;
import dev.espalier.layers.Linear;
import dev.espalier.layers.Vocabulary;
import dev.espalier.syntax.internal.phrases.TreeReader;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gives every node of a given tree a label, as in the Stanford Sentiment Treebank. */
public final class TreeLabelTask implements Task<Sentence> {
  record Options(
      @Option(value = "false", help = "Read 0 and 1 as negative, 3 and 4 as positive, 2 as none.")
          boolean binary,
      WordOptions words,
      @Option(value = "128", min = 1, max = 65536, help = "Width of the encoder.") int hidden,
      @Option(value = "0.3", min = 0, max = 0.99, help = "Dropout on each node's vector.")
          double outputDropout) {}

  private static final String LABELS = "labels";
  private static final Pattern NO_LABEL = Pattern.compile("[-_?]|(?i:nan|null|n/a)");
  private static final Map<String, String> POLARITIES =
      Map.of("0", "negative", "1", "negative", "2", "", "3", "positive", "4", "positive", "", "");

  private final Parameters parameters;
  private final Components components;
  private final Options options;

  @Inject
  TreeLabelTask(Parameters parameters, Components components, Options options) {
    this.parameters = parameters;
    this.components = components;
    this.options = options;
  }

  public static Component component() {
    return Component.of("tree-label", TreeLabelTask.class, "Labels every node of a given tree.")
        .withOptions(Options.class)
        .withDefault("train.rate", "0.003")
        .withDefault("train.schedule", "linear")
        .withDefault("train.epochs", "6");
  }

  @Override
  public String defaultModel() {
    return "tree-lstm";
  }

  @Override
  public Stream<Sentence> read(Source source, Purpose purpose) {
    Stream<Sentence> trees = TreeReader.read(source, purpose, Tokenizer.WHITESPACE);
    if (purpose == Purpose.UNLABELLED) {
      return trees;
    }
    Stream<Sentence> checked =
        Omissions.without(
            trees.map(TreeLabelTask::checked).map(TreeLabelTask::withoutPlaceholders),
            sentence -> rootLabel(sentence).isEmpty(),
            source.name(),
            "whose root has a placeholder for its label");
    return options.binary()
        ? Omissions.without(
            checked.map(TreeLabelTask::polarised),
            sentence -> rootLabel(sentence).isEmpty(),
            source.name(),
            "with a neutral root")
        : checked;
  }

  private static String rootLabel(Sentence sentence) {
    Tree tree = sentence.tree(Encoder.Structure.ANY);
    return tree.labels().get(tree.root());
  }

  private static Sentence checked(Sentence sentence) {
    if (rootLabel(sentence).isEmpty()) {
      throw sentence
          .origin()
          .error(
              "the root has no label", "put one right after its bracket, as in (3 (2 a) (4 gem))");
    }
    return sentence;
  }

  /** A word's tag may be a mark that is the word itself, and -1 may be the opposite of 1. */
  private static Sentence withoutPlaceholders(Sentence sentence) {
    Tree tree = sentence.tree(Encoder.Structure.ANY);
    List<String> labels = new ArrayList<>(tree.labels());
    for (int node = 0; node < labels.size(); node++) {
      boolean ownTag = node < tree.words() && labels.get(node).equals(sentence.words().get(node));
      if (!ownTag && NO_LABEL.matcher(labels.get(node)).matches()) {
        labels.set(node, "");
      }
    }
    return labels.equals(tree.labels())
        ? sentence
        : new Sentence(sentence.words(), List.of(tree.withLabels(labels)), sentence.origin());
  }

  private static Sentence polarised(Sentence sentence) {
    Tree tree = sentence.tree(Encoder.Structure.ANY);
    List<String> labels = new ArrayList<>();
    for (String label : tree.labels()) {
      String polarity = POLARITIES.get(label);
      if (polarity == null) {
        throw sentence
            .origin()
            .error("the label '" + label + "' is not 0 to 4", "mend it, or set binary=false");
      }
      labels.add(polarity);
    }
    return new Sentence(sentence.words(), List.of(tree.withLabels(labels)), sentence.origin());
  }

  /** Lists the labels of both forms of each tree, since a model may read either. */
  @Override
  public Preparation prepare(List<Sentence> training) {
    Map<String, List<String>> tables = new HashMap<>(TreeReader.words(training, options.words()));
    tables.put(
        LABELS,
        training.stream()
            .flatMap(
                each -> Stream.of(Encoder.Structure.ANY, Encoder.Structure.BINARY).map(each::tree))
            .flatMap(tree -> tree.labels().stream())
            .filter(label -> !label.isEmpty())
            .distinct()
            .sorted()
            .toList());
    Preparation preparation = new Preparation(tables);
    LabelTally.warnOfLookalikes(preparation.table(LABELS));
    return preparation;
  }

  @Override
  public Preparation extend(Preparation earlier, List<Sentence> training) {
    return prepare(training).growing(earlier, Handover.WORDS, LABELS);
  }

  @Override
  public Set<String> fixedOptions() {
    return Set.of("binary");
  }

  @Override
  public Network<Sentence> build(Preparation preparation) {
    WordEmbedder words =
        new WordEmbedder(parameters.child("embedding"), options.words(), preparation);
    Shape shape = new Shape(words.width(), options.hidden());
    Encoder encoder = components.create(Encoder.class, components.model(), "encoder", shape);
    if (encoder.structure() != Encoder.Structure.BINARY
        && encoder.structure() != Encoder.Structure.ANY) {
      throw new BadInputException(
          "'"
              + components.model()
              + "' does not follow given trees as it is set up, so it has no vector for each node;"
              + " choose a model that does, or use classify for the roots alone");
    }
    Vocabulary labels = Vocabulary.of(preparation.table(LABELS));
    Linear output = Linear.of(parameters.child("output"), encoder.width(), labels.size());
    return new NodeLabeller(
        words, encoder, nodes -> output.apply(nodes.dropout(options.outputDropout())), labels);
  }
}

package dev.espalier.parsers.easyfirst;

import static dev.espalier.api.Tensors.fused;
import static dev.espalier.api.Tensors.stack;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Initializer;
import dev.espalier.api.Labels;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.layers.Linear;
import dev.espalier.layers.Vocabulary;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Builds a tree from the bottom up, always joining the two neighbours that it is surest of. */
final class EasyFirst implements Parser {
  record Options(
      @Option(value = "lstm", help = "The cell that reads the sentence and each word's modifiers.")
          String cell,
      @Option(value = "true", help = "Read each word in its sentence, with stack.layers of cells.")
          boolean context,
      @Option(value = "64", min = 1, max = 65536, help = "Width of each side of a subtree.")
          int treeWidth,
      @Option(value = "1", min = 1, max = 100, help = "Layers on each side of a subtree.")
          int treeLayers,
      @Option(value = "25", min = 1, max = 65536, help = "Width of a relation's vector.")
          int relationWidth,
      @Option(value = "64", min = 1, max = 65536, help = "Hidden units in each of the scorers.")
          int scorerWidth,
      @Option(value = "2", min = 0, max = 100, help = "Subtrees in view on each side of a pair.")
          int neighbours,
      @Option(value = "0.2", min = 0, max = 0.99, help = "Dropout on the words in their context.")
          double contextDropout,
      @Option(value = "true", help = "In training, go on from the parser's own mistakes.")
          boolean explore,
      @Option(
              value = "0.1",
              min = 0,
              max = 1,
              help = "Chance of also exploring a mistake that loses by less than the margin.")
          double aggression) {}

  private final Options options;
  private final Vocabulary relations;
  private final Optional<Encoder> sentenceEncoder;
  private final Function<Sequences, Tensor> reader;
  private final Tensor padding;
  private final SubtreeEncoder encoder;
  private final WindowScorer scorer;

  @Inject
  EasyFirst(
      Parameters parameters, Shape shape, Components components, Labels labels, Options options) {
    if (labels.names().isEmpty()) {
      throw new BadInputException(
          "'easy-first' finds labelled dependencies, and this task has none; use the task parse");
    }
    this.options = options;
    relations = Vocabulary.of(labels.names());
    int width;
    if (options.context()) {
      Encoder context = components.create(Encoder.class, options.cell(), "context", shape);
      sentenceEncoder = Optional.of(context);
      width = context.width();
      reader = input -> context.encode(input).tokens();
    } else {
      Linear word = Linear.of(parameters.child("word"), shape.input(), shape.hidden());
      sentenceEncoder = Optional.empty();
      width = shape.hidden();
      reader = input -> fused(input.tokens(), x -> tanh(word.apply(x)));
    }
    padding = parameters.create("padding", 1, width, Initializer.uniform(0.1));
    encoder = new SubtreeEncoder(parameters, components, width, relations.size(), options);
    scorer = new WindowScorer(parameters.child("scorer"), relations.size(), options);
  }

  @Override
  public Tree.Kind kind() {
    return Tree.Kind.DEPENDENCIES;
  }

  @Override
  public Optional<Encoder> encoder() {
    return sentenceEncoder;
  }

  @Override
  public Tensor loss(Sequences input) {
    List<Oracle> oracles =
        input.forest().trees().stream()
            .map(gold -> new Oracle(Lifting.projective(gold), relations))
            .toList();
    Subtrees subtrees = leaves(input);
    Teacher teacher = new Teacher(oracles, options, input.tokens().scope());
    new Search(subtrees, scorer, input.packing()).run(teacher);
    return teacher.loss(subtrees, scorer).times(1.0 / input.packing().rows());
  }

  @Override
  public List<Tree> parse(Sequences input) {
    return new Search(leaves(input), scorer, input.packing())
        .run((sentence, agenda) -> agenda.best()).stream()
            .map(pending -> pending.tree(relations))
            .toList();
  }

  private Subtrees leaves(Sequences input) {
    Tensor words = reader.apply(input).dropout(options.contextDropout());
    return new Subtrees(encoder, stack(List.of(words, padding)));
  }
}

package dev.espalier.parsers.biaffine;

import static dev.espalier.api.Tensors.crossEntropy;
import static dev.espalier.api.Tensors.stack;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Initializer;
import dev.espalier.api.Labels;
import dev.espalier.api.Option;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.layers.Vocabulary;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Scores every arc of a sentence at once, takes the best tree, and then labels its arcs. */
final class Biaffine implements Parser {
  /** Time and memory grow with the square of this. */
  private static final int LONGEST = 2000;

  record Options(
      @Option(value = "lstm", help = "The cell or encoder that reads the sentence.") String cell,
      @Option(value = "192", min = 1, max = 65536, help = "Width of a word as an end of an arc.")
          int arcWidth,
      @Option(value = "48", min = 1, max = 1024, help = "Width of a word as an end of a relation.")
          int relationWidth,
      @Option(
              value = "0.25",
              min = 0,
              max = 0.99,
              help = "Dropout on the words in their context, and as ends.")
          double contextDropout) {}

  private final Vocabulary relations;
  private final Encoder context;
  private final double dropout;
  private final Tensor root;
  private final ArcScorer arcs;
  private final RelationScorer labels;

  @Inject
  Biaffine(
      Parameters parameters, Shape shape, Components components, Labels names, Options options) {
    if (names.names().isEmpty()) {
      throw new BadInputException(
          "'biaffine' finds labelled dependencies, and this task has none; use the task parse");
    }
    relations = Vocabulary.of(names.names());
    context = components.create(Encoder.class, options.cell(), "context", shape);
    dropout = options.contextDropout();
    root = parameters.create("root", 1, context.width(), Initializer.uniform(0.1));
    arcs = new ArcScorer(parameters.child("arcs"), context.width(), options);
    labels =
        new RelationScorer(
            parameters.child("relations"), context.width(), relations.size(), options);
  }

  @Override
  public Tree.Kind kind() {
    return Tree.Kind.DEPENDENCIES;
  }

  @Override
  public Optional<Encoder> encoder() {
    return Optional.of(context);
  }

  @Override
  public Tensor loss(Sequences input) {
    List<Tree> gold = input.forest().trees();
    Tensor words = read(input);
    Tensor nodes = stack(List.of(words, root));
    Candidates candidates = Candidates.padded(input.packing());
    int[] heads = gold.stream().flatMapToInt(tree -> Arrays.stream(heads(tree))).toArray();
    int[] names = relations.ids(gold.stream().flatMap(tree -> tree.labels().stream()).toList());
    Tensor headScores = candidates.byWord(arcs.scores(words, nodes, candidates));
    Tensor relationScores = labels.scores(words, nodes.gather(rows(heads, input.packing())));
    return crossEntropy(headScores, heads).plus(crossEntropy(relationScores, names)).mean();
  }

  @Override
  public List<Tree> parse(Sequences input) {
    Packing packing = input.packing();
    Tensor words = read(input);
    Tensor nodes = stack(List.of(words, root));
    double[] scores = arcs.scores(words, nodes, Candidates.all(packing)).values();
    int[] heads = new int[packing.rows()];
    for (int sentence = 0, from = 0; sentence < packing.sequences(); sentence++) {
      int length = packing.length(sentence);
      int[] best = SpanningTree.best(scores, from, length);
      System.arraycopy(best, 0, heads, packing.start(sentence), length);
      from += length * (length + 1);
    }
    int[] names = labels.scores(words, nodes.gather(rows(heads, packing))).argmax();
    return IntStream.range(0, packing.sequences())
        .mapToObj(each -> tree(heads, names, packing.start(each), packing.length(each)))
        .toList();
  }

  private Tensor read(Sequences input) {
    for (int sentence = 0; sentence < input.packing().sequences(); sentence++) {
      if (input.packing().length(sentence) > LONGEST) {
        throw new BadInputException(
            "'biaffine' takes sentences of up to %s words, and one has %s; split it"
                .formatted(LONGEST, input.packing().length(sentence)));
      }
    }
    // The context must not see the right trees.
    Sequences plain = new Sequences(input.tokens(), input.packing()).withWords(input.words());
    return context.encode(plain).tokens().dropout(dropout);
  }

  /** From 1, with 0 for the root. */
  private static int[] heads(Tree tree) {
    return IntStream.range(0, tree.words()).map(word -> tree.parent(word) + 1).toArray();
  }

  private static int[] rows(int[] heads, Packing packing) {
    int[] owners = packing.owners();
    return IntStream.range(0, heads.length)
        .map(word -> Candidates.row(packing, owners[word], heads[word]))
        .toArray();
  }

  private Tree tree(int[] heads, int[] names, int start, int length) {
    return Tree.ofHeads(
        Arrays.stream(heads, start, start + length).map(head -> head - 1).toArray(),
        Arrays.stream(names, start, start + length).mapToObj(relations::symbol).toList());
  }
}

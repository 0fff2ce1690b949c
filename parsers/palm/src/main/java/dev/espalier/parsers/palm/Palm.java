package dev.espalier.parsers.palm;

import static dev.espalier.api.Tensors.stack;

import dev.espalier.api.Cell;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Option;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.layers.RecurrentLayer;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** A recurrent language model with span attention before its last layer. */
final class Palm implements Encoder, Parser {
  enum Form {
    UNSUPERVISED,
    SUPERVISED,
    RIGHT_BRANCHING
  }

  record Options(
      @Option(
              value = "unsupervised",
              help = "What guides the attention: the words alone, given trees, or span length.")
          Form form,
      @Option(value = "lstm", help = "The cell. stack.layers of it lie below the attention.")
          String cell,
      @Option(value = "20", min = 1, max = 1000, help = "The longest span to attend to.")
          int spanLimit,
      @Option(
              value = "200",
              min = 1,
              max = 100000,
              help = "The longest right part of a split in parsing.")
          int parseLimit,
      @Option(value = "32", min = 1, max = 65536, help = "Width of a span in each direction.")
          int spanWidth,
      @Option(value = "64", min = 1, max = 65536, help = "Width of the attention's scorer.")
          int scorerWidth,
      @Option(value = "0.01", min = 0, help = "Weight of the supervised attention's loss.")
          double spanWeight,
      @Option(value = "0.1", min = 0, max = 0.99, help = "Dropout before the last layer.")
          double mergeDropout) {}

  private final Options options;
  private final Encoder lower;
  private final SpanAttention attention;
  private final RecurrentLayer upper;
  private final Tensor endMarker;

  @Inject
  Palm(Parameters parameters, Shape shape, Components components, Options options) {
    this.options = options;
    lower = components.create(Encoder.class, options.cell(), "lower", shape);
    attention = new SpanAttention(parameters.child("attention"), width(), options);
    Cell last = components.create(Cell.class, options.cell(), "upper", new Shape(width(), width()));
    upper = new RecurrentLayer(last, false);
    endMarker = parameters.create("end", 1, shape.input(), Initializer.uniform(0.1));
  }

  @Override
  public int width() {
    return lower.width();
  }

  @Override
  public boolean causal() {
    return lower.causal();
  }

  @Override
  public Structure structure() {
    return options.form() == Form.SUPERVISED ? Structure.LEARNED : Structure.NONE;
  }

  /** The carry is the lower layers', then the attention's, then the last layer's. */
  @Override
  public Encoding encode(Sequences input) {
    Scope scope = input.tokens().scope();
    if (options.form() == Form.SUPERVISED && scope.training()) {
      scope.addLoss(loss(input));
    }
    List<Tensor> carried = input.carried().map(State::parts).orElse(List.of());
    int upperFrom = carried.size() - upper.cell().stateWidths().size();
    int attentionFrom = upperFrom - SpanAttention.CARRY_PARTS;
    BiFunction<Integer, Integer, Optional<State>> share =
        (from, to) -> input.carried().map(all -> new State(carried.subList(from, to)));

    Encoding below = lower.encode(resumed(input.tokens(), input, share.apply(0, attentionFrom)));
    SpanAttention.Result attended =
        attention.attend(below.tokens(), input.packing(), share.apply(attentionFrom, upperFrom));
    Tensor merged = attended.merged().dropout(options.mergeDropout());
    Encoding above = upper.run(resumed(merged, input, share.apply(upperFrom, carried.size())));

    List<Tensor> carry = new ArrayList<>(below.carry().parts());
    carry.addAll(attended.carry().parts());
    carry.addAll(above.carry().parts());
    return new Encoding(above.tokens(), above.summary(), new State(carry));
  }

  private static Sequences resumed(Tensor tokens, Sequences input, Optional<State> carry) {
    Sequences fresh = new Sequences(tokens, input.packing());
    return carry.map(fresh::continuing).orElse(fresh);
  }

  @Override
  public Tree.Kind kind() {
    return Tree.Kind.PHRASES;
  }

  /** Only the supervised form learns from trees; the others learn from the next word alone. */
  @Override
  public Tensor loss(Sequences input) {
    if (options.form() != Form.SUPERVISED) {
      return input.tokens().scope().filled(1, 1, 0);
    }
    Sequences marked = marked(input);
    return SpanParsing.loss(
            score(marked, options.spanLimit()), marked.packing(), input.forest().trees())
        .times(options.spanWeight());
  }

  @Override
  public List<Tree> parse(Sequences input) {
    Sequences marked = marked(input);
    return SpanParsing.parse(score(marked, options.parseLimit()), marked.packing());
  }

  private SpanAttention.Scored score(Sequences marked, int longest) {
    return attention.score(lower.encode(marked).tokens(), marked.packing(), longest);
  }

  /** A span is scored at the token after it, so the last word needs one too. */
  private Sequences marked(Sequences input) {
    Packing words = input.packing();
    IntStream.Builder rows = IntStream.builder();
    int[] lengths = new int[words.sequences()];
    for (int i = 0; i < lengths.length; i++) {
      IntStream.range(words.start(i), words.start(i) + words.length(i)).forEach(rows);
      rows.add(words.rows());
      lengths[i] = words.length(i) + 1;
    }
    return new Sequences(
        stack(List.of(input.tokens(), endMarker)).gather(rows.build().toArray()),
        Packing.of(lengths));
  }
}

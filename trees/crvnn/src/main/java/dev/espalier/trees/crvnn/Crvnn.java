package dev.espalier.trees.crvnn;

import static dev.espalier.api.Tensors.stack;

import dev.espalier.api.Components;
import dev.espalier.api.Composer;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Option;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The continuous recursive network: the markers, the leaves, the recursion and the halt penalty.
 */
final class Crvnn implements Encoder {
  record Options(
      @Option(value = "gated-cell", help = "The composer.") String composer,
      @Option(
              value = "2",
              min = 1,
              max = 100,
              help = "Neighbours on each side that a decision reads.")
          int reach,
      @Option(value = "64", min = 1, max = 65536, help = "Width of the transition features.")
          int transitionFeatures,
      @Option(
              value = "0.01",
              min = 0,
              max = 1,
              help = "Halt once all but the last word exist less.")
          double haltThreshold,
      @Option(value = "0.01", min = 0, help = "Weight of the penalty for not halting.")
          double haltPenalty) {}

  private final Options options;
  private final Composer composer;
  private final Decision decision;
  private final Tensor markers;

  @Inject
  Crvnn(Parameters parameters, Shape shape, Components components, Options options) {
    this.options = options;
    composer = components.create(Composer.class, options.composer(), "composer", shape);
    decision =
        new ModulatedDecision(
            parameters.child("decision"), width(), options.reach(), options.transitionFeatures());
    markers = parameters.create("markers", Level.MARKERS, shape.input(), Initializer.glorot());
  }

  @Override
  public int width() {
    return composer.stateWidths().get(0);
  }

  @Override
  public boolean causal() {
    return false;
  }

  @Override
  public Encoding encode(Sequences input) {
    return encode(input, decision);
  }

  Encoding encode(Sequences input, Decision decisions) {
    Scope scope = input.tokens().scope();
    Packing words = input.packing();
    Recursion recursion =
        new Recursion(composer, decisions, options.haltThreshold(), words, leaves(input));
    recursion
        .penalty()
        .ifPresent(sum -> scope.addLoss(sum.times(options.haltPenalty() / words.sequences())));
    Tensor tokens = recursion.outputs();
    Encoding encoding = new Encoding(tokens, tokens.gather(words.lastRows()), State.of());
    return scope.training() ? encoding : encoding.inducing(recursion.trees());
  }

  private Level leaves(Sequences input) {
    Packing words = input.packing();
    IntStream.Builder rows = IntStream.builder();
    int[] lengths = new int[words.sequences()];
    for (int i = 0; i < lengths.length; i++) {
      rows.add(words.rows());
      IntStream.range(words.start(i), words.start(i) + words.length(i)).forEach(rows);
      rows.add(words.rows() + 1);
      lengths[i] = words.length(i) + Level.MARKERS;
    }
    Tensor x = stack(List.of(input.tokens(), markers)).gather(rows.build().toArray());
    State state = new State(x.scope().fuse(List.of(x), in -> composer.leaf(in.get(0)).parts()));
    return Level.first(Packing.of(lengths), state);
  }
}

package dev.espalier.testkit;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.stack;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Children;
import dev.espalier.api.Composer;
import dev.espalier.api.Encoder;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.layers.ComposedEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

/**
 * What every {@link Composer} must do. Extend it and implement {@link #composer}; for several
 * variants, extend it in several {@code @Nested} classes. The inherited checks run it up trees.
 */
public abstract class ComposerSuite extends EncoderSuite {
  private static final int CONTEXT = 3;

  protected abstract Composer composer(Parameters parameters, Shape shape);

  @Override
  protected final Encoder encoder(Parameters parameters, Shape shape) {
    return new ComposedEncoder(composer(parameters, shape));
  }

  @Test
  protected void levelByLevelEqualsNodeByNode() {
    Tree tree = RandomTrees.binary(6, new SplittableRandom(1));
    try (Harness<Composer> harness =
        Harness.simd(parameters -> composer(parameters, shape())).randomise(1)) {
      Tensor tokens = harness.variable(EncoderFixture.TOKENS, tree.words(), shape().input());
      Sequences input = new Sequences(tokens, Packing.of(tree.words())).withTrees(List.of(tree));
      Equivalence.check(
          "level by level",
          harness,
          (composer, scope) -> new ComposedEncoder(composer).encode(input).nodes().orElseThrow(),
          (composer, scope) -> nodeByNode(composer, tree, tokens));
    }
  }

  @Test
  protected void itReadsTheContextThatItWasBuiltFor() {
    Shape shape = shape().withContext(CONTEXT);
    try (Harness<Composer> harness =
        Harness.exact(parameters -> composer(parameters, shape)).randomise(1)) {
      Tensor left = harness.variable("testkit.left", 2, shape.input());
      Tensor right = harness.variable("testkit.right", 2, shape.input());
      Tensor context = harness.variable("testkit.context", 2, CONTEXT);
      BiFunction<Composer, Scope, Tensor> phrase =
          (composer, scope) ->
              concat(
                  composer
                      .compose(
                          new Children(
                              composer.leaf(left), composer.leaf(right), Optional.of(context)))
                      .parts());
      double[] gradient = Objects.requireNonNull(harness.gradients(phrase).get("testkit.context"));
      assertThat(Plain.dot(gradient, gradient)).as("the gradient of the context").isPositive();
      harness.checkGradients(phrase);
    }
  }

  private static Tensor nodeByNode(Composer composer, Tree tree, Tensor tokens) {
    // Phrases are numbered as their brackets close, so each comes after its children.
    List<State> states = new ArrayList<>();
    for (int node = 0; node < tree.size(); node++) {
      int[] children = tree.children(node);
      states.add(
          node < tree.words()
              ? composer.leaf(tokens.rows(node, node + 1))
              : composer.compose(new Children(states.get(children[0]), states.get(children[1]))));
    }
    return stack(states.stream().map(state -> state.get(0)).toList());
  }
}

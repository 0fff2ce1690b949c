package dev.espalier.matrix;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.crossEntropy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Dropout;
import dev.espalier.layers.Embedding;
import dev.espalier.layers.Gate;
import dev.espalier.layers.GruEquations;
import dev.espalier.layers.LayerNorm;
import dev.espalier.layers.Pooling;
import dev.espalier.layers.RecurrentStack;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The shared layers, and every kind of stacking and dropout. */
class LayerGradientsTest {
  private static final Packing PACKING = Packing.of(2, 1, 3);
  private static final Shape SHAPE = new Shape(3, 4);

  private record Fed<L>(L layer, Tensor tokens) {}

  @ParameterizedTest
  @EnumSource(Pooling.Kind.class)
  void pooling(Pooling.Kind kind) {
    Function<Parameters, Fed<Pooling>> factory =
        fed(parameters -> Pooling.of(kind, parameters, SHAPE.input()));
    BiFunction<Fed<Pooling>, Scope, Tensor> pooled =
        (fed, scope) ->
            fed.layer.apply(
                new Encoding(fed.tokens, fed.tokens.gather(PACKING.lastRows()), State.of()),
                PACKING);
    Checks.differentiable(factory, pooled);
    try (Harness<Fed<Pooling>> harness = Harness.exact(factory).randomise(1)) {
      double[][] actual = harness.infer(pooled.andThen(Plain::rows));
      for (int i = 0; i < actual.length; i++) {
        double[][] own =
            Arrays.copyOfRange(harness.matrix("tokens"), PACKING.start(i), PACKING.start(i + 1));
        Plain.assertClose("sequence " + i, actual[i], poolByHand(kind, harness, own), 1e-12);
      }
    }
  }

  @Test
  void layerNorm() {
    Checks.differentiable(
        fed(parameters -> new LayerNorm(parameters, SHAPE.input())),
        (fed, scope) -> fed.layer.apply(fed.tokens));
  }

  @Test
  void tiedEmbeddings() {
    Checks.differentiable(
        parameters -> new Embedding(parameters, 5, 3, Initializer.uniform(1)),
        (embedding, scope) -> crossEntropy(embedding.score(embedding.lookUp(4, 1, 4)), 1, 4, 0));
  }

  @ParameterizedTest(
      name = "{0} layers, both directions {1}, dropout {2}, variational {3}, state {4}, weight {5}")
  @CsvSource({
    "3, false, 0, false, 0, 0",
    "2, true, 0, false, 0, 0",
    "2, false, 0.4, false, 0, 0",
    "2, false, 0.4, true, 0, 0",
    "1, false, 0, false, 0.4, 0",
    "1, false, 0, false, 0, 0.4",
    "2, true, 0.3, true, 0.3, 0.3"
  })
  void stacks(
      int layers, boolean both, double between, boolean variational, double state, double weight) {
    Function<Parameters, Fed<Encoder>> factory =
        fed(grus(new RecurrentStack.Options(layers, both, between, variational, state, weight)));
    BiFunction<Fed<Encoder>, Scope, Tensor> encoded =
        (fed, scope) -> {
          Encoding encoding = fed.layer.encode(new Sequences(fed.tokens, PACKING));
          return Harness.flatten(
              List.of(encoding.tokens(), encoding.summary(), concat(encoding.carry().parts())));
        };
    Checks.differentiable(factory, encoded);
    try (Harness<Fed<Encoder>> harness = Harness.simd(factory)) {
      double[] trained = harness.train(1, (fed, pass) -> encoded.apply(fed, pass).values());
      double[] change = Plain.subtract(trained, harness.infer(encoded.andThen(Tensor::values)));
      assertThat(Plain.dot(change, change) > 1e-8)
          .as("dropout acts")
          .isEqualTo(between + state + weight > 0);
    }
  }

  @Test
  void gradientsFlowIntoACarriedState() {
    Checks.differentiable(
        fed(grus(RecurrentStack.Options.of(1, true))),
        (fed, scope) -> {
          Sequences input = new Sequences(fed.tokens, PACKING);
          return fed.layer.encode(input.continuing(fed.layer.encode(input).carry())).tokens();
        });
  }

  @Test
  void variationalDropoutKeepsOneMaskForEachSequence() {
    try (Harness<Parameters> harness = Harness.simd(parameters -> parameters)) {
      double[][] masks =
          harness.train(
              1,
              (none, pass) -> Plain.rows(Dropout.variational(pass.filled(6, 40, 1), PACKING, 0.5)));
      assertThat(masks[3])
          .containsOnly(0, 2)
          .isEqualTo(masks[4])
          .isEqualTo(masks[5])
          .isNotEqualTo(masks[2]);
    }
  }

  private static double[] poolByHand(Pooling.Kind kind, Harness<?> weights, double[][] tokens) {
    return switch (kind) {
      case LAST -> tokens[tokens.length - 1];
      case MEAN -> Plain.matmul(Plain.softmax(new double[tokens.length]), tokens);
      case MAX -> Arrays.stream(tokens).reduce((a, b) -> Plain.zip(a, b, Math::max)).orElseThrow();
      case ATTENTION -> {
        ToDoubleFunction<double[]> score =
            token -> weights.linear("query", Plain.tanh(weights.linear("key", token)))[0];
        yield Plain.matmul(
            Plain.softmax(Arrays.stream(tokens).mapToDouble(score).toArray()), tokens);
      }
    };
  }

  /** With the reset before the product, so that two different values enter recurrent products. */
  private static Function<Parameters, Encoder> grus(RecurrentStack.Options options) {
    return parameters ->
        new RecurrentStack(
            options,
            SHAPE,
            (path, shape) ->
                new GruEquations(
                    parameters.child(path), shape, Gate::additive, GruEquations.Reset.BEFORE));
  }

  private static <L> Function<Parameters, Fed<L>> fed(Function<Parameters, L> layer) {
    return parameters ->
        new Fed<>(
            layer.apply(parameters),
            parameters.create("tokens", PACKING.rows(), SHAPE.input(), Initializer.uniform(1)));
  }
}

package dev.espalier.anomaly;

import static dev.espalier.anomaly.Samples.LABEL_COST;
import static dev.espalier.anomaly.Samples.LAMBDA;
import static dev.espalier.anomaly.Samples.MARGIN_REWARD;
import static dev.espalier.anomaly.Samples.SHARPNESS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Components;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.series.Scaling;
import dev.espalier.layers.Pooling;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Installed;
import dev.espalier.testkit.Plain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The loss that training descends, against the paper's equations in plain loops. */
class ObjectiveTest {
  private static final int WIDTH = 3;

  private static Harness<BoundaryNetwork> harness(String model, Objective objective) {
    AnomalyOptions options =
        new AnomalyOptions("rnn", WIDTH, Pooling.Kind.MEAN, true, objective, 0.01, "", true, null);
    Harness<BoundaryNetwork> harness =
        Harness.exact(
            parameters -> {
              Components components = Installed.components(model, parameters, Map.of());
              return new BoundaryNetwork(
                  parameters,
                  new WindowEncoder(parameters, components, options, Scaling.empty(2)),
                  Samples.detector(model, parameters, WIDTH, objective),
                  options,
                  new WindowShape(
                      List.of("x", "y"),
                      Scaling.empty(2),
                      1,
                      true,
                      Openings.of(new Preparation(Map.of()))));
            });
    for (String path : harness.paths()) {
      harness.set(path, Plain.random(1, harness.vector(path).length, path.hashCode())[0]);
    }
    return harness;
  }

  private static List<Example> examples(String letters) {
    List<Label> labels = Samples.labels(letters);
    return IntStream.range(0, labels.size())
        .mapToObj(i -> Samples.example(labels.get(i), "", i, Plain.random(1 + i % 3, 2, i)))
        .toList();
  }

  /** The whole epoch as one batch. */
  private static Tensor loss(BoundaryNetwork network, List<Example> examples) {
    Batching whole =
        new Batching() {
          @Override
          public int size() {
            return Integer.MAX_VALUE;
          }

          @Override
          public RandomGenerator random() {
            return new SplittableRandom(1);
          }

          @Override
          public Map<String, double[]> carried() {
            return Map.of();
          }

          @Override
          public <E> List<Batch> shuffled(
              List<E> all, ToIntFunction<E> length, Function<List<E>, Tensor> loss) {
            return List.of(new Batch(all.size(), () -> loss.apply(all)));
          }
        };
    return network.batches(examples, whole).get(0).loss().get();
  }

  /** The mean state of a simple recurrent network. */
  private static double[] features(Harness<?> harness, Example example) {
    String cell = "encoder.0.forward.candidate.";
    double[] h = new double[WIDTH];
    double[] sum = new double[WIDTH];
    for (double[] x : example.steps()) {
      h =
          Plain.tanh(
              Plain.add(
                  Plain.matmul(x, harness.matrix(cell + "input")),
                  Plain.matmul(h, harness.matrix(cell + "recurrent")),
                  harness.vector(cell + "bias")));
      sum = Plain.add(sum, h);
    }
    return Plain.scale(1.0 / example.steps().size(), sum);
  }

  /** Equations 27 and 55. */
  private static double unsupervised(
      String model, Harness<?> harness, List<Example> examples, DoubleUnaryOperator g) {
    double slacks = 0;
    for (Example example : examples) {
      double[] h = features(harness, example);
      slacks += g.applyAsDouble(model.equals("svdd") ? psi(harness, h) : -decision(harness, h));
    }
    double own =
        model.equals("svdd")
            ? harness.vector("squared-radius")[0]
            : halfSquare(harness) - harness.vector("offset")[0];
    return own + slacks / (examples.size() * LAMBDA);
  }

  /** Equations 39 to 42, and 66 to 68. */
  private static double supervised(
      String model, Harness<?> harness, List<Example> examples, DoubleUnaryOperator g) {
    boolean sphere = model.equals("svdd");
    double gamma = sphere ? harness.vector("margin")[0] : 0;
    double total =
        sphere ? harness.vector("squared-radius")[0] - MARGIN_REWARD * gamma : halfSquare(harness);
    for (Example example : examples) {
      double[] h = features(harness, example);
      long alike = examples.stream().filter(other -> other.label() == example.label()).count();
      if (example.label() == Label.UNKNOWN) {
        double slack =
            sphere
                ? g.applyAsDouble(psi(harness, h))
                : Math.min(
                    g.applyAsDouble(1 - decision(harness, h)),
                    g.applyAsDouble(1 + decision(harness, h)));
        total += slack / (LAMBDA * alike);
      } else {
        int y = example.label() == Label.NORMAL ? 1 : -1;
        total +=
            g.applyAsDouble(sphere ? y * psi(harness, h) + gamma : 1 - y * decision(harness, h))
                * LABEL_COST
                / alike;
      }
    }
    return total;
  }

  private static double decision(Harness<?> harness, double[] h) {
    return Plain.dot(harness.vector("normal"), h) - harness.vector("offset")[0];
  }

  private static double halfSquare(Harness<?> harness) {
    return Plain.dot(harness.vector("normal"), harness.vector("normal")) / 2;
  }

  private static double psi(Harness<?> harness, double[] h) {
    double[] difference = Plain.subtract(h, harness.vector("centre"));
    return Plain.dot(difference, difference) - harness.vector("squared-radius")[0];
  }

  private static double hinge(double x) {
    return Math.max(0, x);
  }

  /** Equation 29. */
  private static double smooth(double x) {
    return Math.log(1 + Math.exp(SHARPNESS * x)) / SHARPNESS;
  }

  static Stream<Arguments> cases() {
    List<Arguments> cases = new ArrayList<>();
    for (String model : List.of("oc-svm", "svdd")) {
      for (Objective.Method method : Objective.Method.values()) {
        cases.add(Arguments.of(model, method, false, "nauun"));
        cases.add(Arguments.of(model, method, true, "unuanuu"));
        cases.add(Arguments.of(model, method, true, "nnana"));
      }
    }
    return cases.stream();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theLossAndTheScoreAreThePapersObjective(
      String model, Objective.Method method, boolean useLabels, String letters) {
    List<Example> examples = examples(letters);
    try (Harness<BoundaryNetwork> harness = harness(model, Samples.objective(method, useLabels))) {
      ToDoubleFunction<DoubleUnaryOperator> objective =
          g ->
              useLabels
                  ? supervised(model, harness, examples, g)
                  : unsupervised(model, harness, examples, g);
      double loss = harness.infer((network, scope) -> loss(network, examples).value());
      assertThat(loss)
          .isCloseTo(
              objective.applyAsDouble(
                  method == Objective.Method.SMO ? ObjectiveTest::hinge : ObjectiveTest::smooth),
              within(1e-10));
      Scores scores =
          harness.infer(
              (network, scope) -> {
                Scorer<Example> scorer = network.scorer();
                scorer.add(examples.subList(0, 2));
                scorer.add(examples.subList(2, examples.size()));
                return scorer.scores();
              });
      assertThat(scores.get("objective"))
          .isCloseTo(objective.applyAsDouble(ObjectiveTest::hinge), within(1e-10));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void gradientsAreRight(String model, Objective.Method method, boolean useLabels, String letters) {
    try (Harness<BoundaryNetwork> harness = harness(model, Samples.objective(method, useLabels))) {
      harness.checkGradients((network, scope) -> loss(network, examples(letters)));
    }
  }

  @Test
  void byDefaultThePlaneSeesOnlyTheDirectionOfFeatures() {
    Objective objective = Samples.objective(Objective.Method.GRADIENT, false);
    try (Harness<Detector> harness =
        Harness.exact(
            parameters ->
                Installed.components("oc-svm", parameters, Map.of())
                    .with(Objective.class, objective)
                    .create(Detector.class, "oc-svm", "", new Shape(2, 2)))) {
      harness.set("normal", 1, 2);
      harness.set("offset", 3);
      double[] excess =
          harness.infer(
              (plane, scope) -> plane.excess(scope.constant(3, 2, 3, 4, 0.6, 0.8, 0, 0)).values());
      Plain.assertClose("excess", excess, new double[] {3 - 2.2, 3 - 2.2, 3}, 1e-9);
      Tensor features = harness.variable("features", 3, 2);
      harness.checkGradients((plane, scope) -> plane.excess(features));
    }
  }

  @Test
  void theSmoothHingeDoesNotOverflow() {
    try (Harness<Objective> harness =
        Harness.simd(parameters -> Samples.objective(Objective.Method.GRADIENT, false))) {
      double[] slacks =
          harness.infer(
              (objective, scope) -> objective.slack(scope.constant(3, 1, -1e4, 0, 1e4)).values());
      Plain.assertClose("slacks", slacks, new double[] {0, Math.log(2) / SHARPNESS, 1e4}, 1e-6);
    }
  }
}

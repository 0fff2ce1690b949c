package dev.espalier.anomaly;

import static dev.espalier.anomaly.Samples.LABEL_COST;
import static dev.espalier.anomaly.Samples.LAMBDA;
import static dev.espalier.api.Tensors.relu;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Tensor;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Solves for each boundary on fixed features, and sets the primal objective there against the dual
 * one that LIBSVM reaches. They meet only if both are optimal.
 */
class SmoTest {
  private static final int WIDTH = 4;
  private static final double GAP = 1e-5;

  @BeforeAll
  static void silence() {
    svm.svm_set_print_string_function(message -> {});
  }

  /** Away from the origin, with the anomalies shifted. Every tenth repeats the one before. */
  private static double[][] features(List<Label> labels) {
    double[][] features = Plain.random(labels.size(), WIDTH, labels.size());
    for (int i = 0; i < features.length; i++) {
      double shift = labels.get(i) == Label.ANOMALOUS ? 1 : 0.4;
      features[i] = i % 10 == 9 ? features[i - 1] : Plain.map(features[i], x -> x + shift);
    }
    return features;
  }

  private static Harness<Detector> harness(String model, boolean useLabels) {
    return Harness.exact(
        parameters ->
            Samples.detector(
                model, parameters, WIDTH, Samples.objective(Objective.Method.SMO, useLabels)));
  }

  private static void solve(Harness<Detector> harness, double[][] features, List<Label> labels) {
    harness
        .infer((detector, scope) -> detector.solve(Plain.tensor(scope, features), labels))
        .forEach((parameter, values) -> harness.set(parameter.toString(), values));
  }

  private static double primal(Harness<Detector> harness, double[][] features, List<Label> labels) {
    double[] costs = Samples.objective(Objective.Method.SMO, true).costs(labels);
    return harness.infer(
        (detector, scope) -> {
          Tensor excess = detector.excess(Plain.tensor(scope, features));
          double[] slacks = relu(detector.violations(excess, Label.signs(scope, labels))).values();
          return detector.penalty().value() + Plain.dot(costs, slacks);
        });
  }

  private static double solved(
      String model, boolean useLabels, double[][] features, List<Label> labels) {
    try (Harness<Detector> harness = harness(model, useLabels)) {
      solve(harness, features, labels);
      return primal(harness, features, labels);
    }
  }

  private static svm_model libsvm(int type, double[][] features, List<Label> labels) {
    svm_problem problem = new svm_problem();
    problem.l = features.length;
    problem.y = labels.stream().mapToDouble(label -> label.sign).toArray();
    problem.x = Arrays.stream(features).map(SmoTest::nodes).toArray(svm_node[][]::new);
    svm_parameter parameter = new svm_parameter();
    parameter.svm_type = type;
    parameter.kernel_type = svm_parameter.LINEAR;
    parameter.cache_size = 10;
    parameter.eps = 1e-7;
    parameter.nu = LAMBDA;
    parameter.C = LABEL_COST;
    parameter.nr_weight = type == svm_parameter.C_SVC ? 2 : 0;
    parameter.weight_label = new int[] {1, -1};
    parameter.weight =
        Stream.of(Label.NORMAL, Label.ANOMALOUS)
            .mapToDouble(label -> 1.0 / Collections.frequency(labels, label))
            .toArray();
    return svm.svm_train(problem, parameter);
  }

  private static svm_node[] nodes(double[] values) {
    svm_node[] nodes = new svm_node[values.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = new svm_node();
      nodes[i].index = i + 1;
      nodes[i].value = values[i];
    }
    return nodes;
  }

  /** |Σαh|², with LIBSVM's α times the given factor. */
  private static double squaredLength(svm_model model, double[][] features, double factor) {
    double[] sum = new double[WIDTH];
    for (int i = 0; i < model.l; i++) {
      sum =
          Plain.add(
              sum, Plain.scale(factor * model.sv_coef[0][i], features[model.sv_indices[i] - 1]));
    }
    return Plain.dot(sum, sum);
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 100, 1001})
  void thePlaneReachesLibsvmsObjective(int count) {
    List<Label> labels = Samples.labels("u".repeat(count));
    double[][] features = features(labels);
    svm_model model = libsvm(svm_parameter.ONE_CLASS, features, labels);
    assertThat(solved("oc-svm", false, features, labels))
        .isCloseTo(-squaredLength(model, features, 1 / (count * LAMBDA)) / 2, within(GAP));
  }

  /** LIBSVM has no sphere, but on features of one length its one-class dual is equation 51's. */
  @ParameterizedTest
  @ValueSource(ints = {7, 100, 1001})
  void theSphereReachesLibsvmsObjective(int count) {
    List<Label> labels = Samples.labels("u".repeat(count));
    double[][] unit =
        Arrays.stream(features(labels))
            .map(h -> Plain.scale(1 / Math.sqrt(Plain.dot(h, h)), h))
            .toArray(double[][]::new);
    svm_model model = libsvm(svm_parameter.ONE_CLASS, unit, labels);
    // Moving them all changes their lengths, and not the sphere's size.
    double[][] moved =
        Arrays.stream(unit)
            .map(h -> Plain.add(h, new double[] {1, -2, 0.5, 0}))
            .toArray(double[][]::new);
    assertThat(solved("svdd", false, moved, labels))
        .isCloseTo(1 - squaredLength(model, unit, 1 / (count * LAMBDA)), within(GAP));
  }

  @Test
  void theSupervisedPlaneReachesLibsvmsObjective() {
    List<Label> labels = Samples.labels("nnannnn".repeat(30));
    double[][] features = features(labels);
    svm_model model = libsvm(svm_parameter.C_SVC, features, labels);
    double dual =
        Arrays.stream(model.sv_coef[0]).map(Math::abs).sum()
            - squaredLength(model, features, 1) / 2;
    assertThat(solved("oc-svm", true, features, labels)).isCloseTo(dual, within(GAP));
  }

  /** The problem is convex in c and R² − |c|², so a local minimum is the minimum. */
  @ParameterizedTest
  @ValueSource(strings = {"uuuuuuu", "unuauun", "nnannnn"})
  void noNearbySphereIsBetter(String letters) {
    List<Label> labels = Samples.labels(letters.repeat(10));
    double[][] features = features(labels);
    try (Harness<Detector> harness = harness("svdd", letters.contains("a"))) {
      harness.set("margin", 0.3);
      solve(harness, features, labels);
      double least = primal(harness, features, labels);
      double[] centre = harness.vector("centre");
      double radius = harness.vector("squared-radius")[0];
      for (double[] change : Plain.random(30, WIDTH + 1, 1)) {
        harness.set("centre", Plain.add(centre, Plain.scale(0.01, Arrays.copyOf(change, WIDTH))));
        harness.set("squared-radius", radius + 0.01 * change[WIDTH]);
        assertThat(primal(harness, features, labels)).isGreaterThan(least - GAP);
      }
    }
  }

  @Test
  void choosingSidesAgainNeverRaisesTheSemiSupervisedObjective() {
    List<Label> labels = Samples.labels("unuauuu".repeat(10));
    double[][] features = features(labels);
    try (Harness<Detector> harness = harness("oc-svm", true)) {
      List<Double> objectives = new ArrayList<>();
      for (int round = 0; round < 4; round++) {
        solve(harness, features, labels);
        objectives.add(primal(harness, features, labels));
      }
      for (int round = 1; round < 4; round++) {
        assertThat(objectives.get(round)).isLessThan(objectives.get(round - 1) + GAP);
      }
      assertThat(objectives.get(3)).isLessThan(objectives.get(0) - 0.01);
    }
  }

  @Test
  void multipliersWithNoRoomToMoveGiveTheMean() {
    List<Smo.Point> points =
        Stream.of(1.0, 2.0, 6.0).map(x -> new Smo.Point(new double[] {x}, 0, 1.0 / 3)).toList();
    Smo solution = Smo.solve(points, 1);
    assertThat(solution.combination()[0]).isCloseTo(3, within(1e-12));
    assertThat(solution.level()).isCloseTo(18, within(1e-9));
  }
}

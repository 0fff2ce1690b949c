package dev.espalier.anomaly;

import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Training;
import dev.espalier.formats.series.Reading;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs, tables and detectors for tests. */
final class Samples {
  static final Espalier ESPALIER = Espalier.builder().threads(1).build();
  static final double LAMBDA = 0.3;
  static final double SHARPNESS = 7;
  static final double LABEL_COST = 4;
  static final double MARGIN_REWARD = 2.5;

  private Samples() {}

  static Training small(String model) {
    return ESPALIER.train("anomaly", model).set("hidden", 4).set("window", 4).set("epochs", 3);
  }

  static Objective objective(Objective.Method method, boolean useLabels) {
    return new Objective(method, LAMBDA, SHARPNESS, useLabels, LABEL_COST);
  }

  static Detector detector(String model, Parameters parameters, int width, Objective objective) {
    Shape shape = new Shape(width, width);
    return model.equals("svdd")
        ? new Svdd(parameters, shape, objective, new Svdd.Options(MARGIN_REWARD))
        : new OneClassSvm(parameters, shape, objective, new OneClassSvm.Options(false));
  }

  static Source table(String header, int rows, IntFunction<String> row) {
    return Source.ofText("table", text(header, rows, row));
  }

  static String text(String header, int rows, IntFunction<String> row) {
    return IntStream.range(0, rows)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  /** A number between -1 and 1 that the ones before it say nothing about. */
  static double noise(int index) {
    return new SplittableRandom(index).nextDouble(-1, 1);
  }

  static Example example(Label label, String time, double moment, double[]... steps) {
    double[] last = steps[steps.length - 1];
    return new Example(
        List.of(steps), new Reading(1, time, moment, "", last, Double.NaN, ""), label);
  }

  /** One label for each letter: normal, anomalous or unknown. */
  static List<Label> labels(String letters) {
    List<Label> all = List.of(Label.NORMAL, Label.ANOMALOUS, Label.UNKNOWN);
    return letters.chars().mapToObj(letter -> all.get("nau".indexOf(letter))).toList();
  }
}

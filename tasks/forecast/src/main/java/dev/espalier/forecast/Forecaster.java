package dev.espalier.forecast;

import static dev.espalier.api.Tensors.max;
import static dev.espalier.api.Tensors.softplus;
import static dev.espalier.api.Tensors.sqrt;
import static dev.espalier.api.Tensors.square;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/**
 * The equations: a linear forecast, a learned correction of it, and each quantile's distance from
 * the sum.
 */
final class Forecaster {
  /**
   * Errors beyond this many usual ones count linearly, so that outliers do not lead the training.
   */
  private static final double KNEE = 0.5;

  private static final int PORTION = 256;

  final Tensor blend;
  final Tensor spread;

  private final Parameters parameters;
  private final Frame frame;
  private final List<Double> levels;
  private final Tensor ridge;

  /**
   * The ridge's usual error, in which the corrections are measured, and a window's usual weight.
   */
  private final Tensor usual;

  private final Tensor biases;
  private final BiFunction<List<Window>, Tensor, List<Tensor>> corrections;

  Forecaster(
      Parameters parameters, Frame frame, List<Double> levels, Optional<Corrector> corrector) {
    this.parameters = parameters;
    this.frame = frame;
    this.levels = levels;
    corrections = corrector.isPresent() ? corrector.get()::apply : linearCorrections();
    Parameters fitted = parameters.frozen();
    ridge = fitted.create("ridge", frame.window() + 1, frame.horizon(), Initializer.constant(0));
    usual = fitted.create("usual", 1, 2, Initializer.constant(1));
    blend =
        fitted.create(
            "blend", 1, Forecast.PARTS.size(), (rows, columns, random) -> Tuning.modelAlone());
    spread = fitted.create("spread", 1, 1, Initializer.constant(1));
    biases =
        parameters.create(
            "biases", 1, (1 + levels.size()) * frame.horizon(), Initializer.constant(0));
  }

  Map<Tensor, double[]> valuesOf(Ridge.Fit fit) {
    return Map.of(ridge, fit.weights(), usual, new double[] {fit.error(), fit.weight()});
  }

  /** The pseudo-Huber loss of the forecast, and the pinball loss of each quantile around it. */
  Tensor loss(List<Window> windows) {
    Scope scope = parameters.scope();
    int horizon = frame.horizon();
    double[] usuals = usual.values();
    double[] targets = new double[windows.size() * horizon];
    double[] weights = new double[targets.length];
    for (int i = 0; i < targets.length; i++) {
      Window window = windows.get(i / horizon);
      double target = window.target(i % horizon);
      targets[i] = Double.isNaN(target) ? 0 : target;
      weights[i] = Double.isNaN(target) ? 0 : window.weight() / usuals[1];
    }
    Tensor weight = scope.constant(windows.size(), horizon, weights);
    Tensor linear = linear(windows);
    List<Tensor> outputs = outputs(windows, linear);
    Tensor error =
        scope
            .constant(windows.size(), horizon, targets)
            .minus(linear)
            .times(1 / usuals[0])
            .minus(outputs.get(0));
    Tensor loss = sqrt(square(error.times(weight)).plus(KNEE * KNEE)).plus(-KNEE);
    for (int i = 0; i < levels.size(); i++) {
      Tensor beyond = error.detach().minus(outputs.get(1 + i)).times(weight);
      loss =
          loss.plus(
              max(beyond.times(levels.get(i)), beyond.times(levels.get(i) - 1))
                  .times(1.0 / levels.size()));
    }
    return loss.mean();
  }

  /** Takes any number of windows, each with the least that it may be forecast. */
  List<Forecast> forecast(List<Window> windows, ToDoubleFunction<Window> floor) {
    List<Forecast> forecasts = new ArrayList<>();
    for (int from = 0; from < windows.size(); from += PORTION) {
      List<Window> portion = windows.subList(from, Math.min(windows.size(), from + PORTION));
      forecasts.addAll(parameters.scope().apart(own -> forecastPortion(portion, floor)));
    }
    return forecasts;
  }

  private List<Forecast> forecastPortion(List<Window> windows, ToDoubleFunction<Window> floor) {
    int horizon = frame.horizon();
    int season = Math.min(frame.season(), frame.window());
    Tensor linear = linear(windows);
    double[] lines = linear.values();
    List<double[]> outputs = outputs(windows, linear).stream().map(Tensor::values).toList();
    double unit = usual.values()[0];
    double[] shares = blend.values();
    double factor = spread.value();
    List<Forecast> forecasts = new ArrayList<>();
    for (Window window : windows) {
      double[] past = window.plain();
      double[][] parts = new double[shares.length][horizon];
      double[][] offsets = new double[levels.size()][horizon];
      for (int step = 0, at = forecasts.size() * horizon; step < horizon; step++, at++) {
        for (int part = 0; part < parts.length; part++) {
          parts[part][step] =
              switch (Forecast.PARTS.get(part)) {
                case MODEL -> window.restored(step, lines[at] + unit * outputs.get(0)[at]);
                case LAST_VALUE -> past[past.length - 1];
                case SEASONAL_NAIVE -> past[past.length - season + step % season];
                case LINEAR -> window.restored(step, lines[at]);
              };
        }
        for (int level = 0; level < offsets.length; level++) {
          double own = window.scale() * unit * outputs.get(1 + level)[at];
          offsets[level][step] = level == 0 ? own : Math.max(own, offsets[level - 1][step]);
        }
      }
      forecasts.add(
          new Forecast(window, parts, offsets, shares, factor, floor.applyAsDouble(window)));
    }
    return forecasts;
  }

  /** With no encoder, the ridge is refined for this loss by a second linear map. */
  private BiFunction<List<Window>, Tensor, List<Tensor>> linearCorrections() {
    int outputs = 1 + levels.size();
    Tensor weights =
        parameters.create(
            "refinement", frame.window() + 1, outputs * frame.horizon(), Initializer.constant(0));
    return (windows, linear) ->
        histories(windows).matmul(weights).times(1 / Math.sqrt(frame.window())).split(outputs);
  }

  private Tensor linear(List<Window> windows) {
    return histories(windows).matmul(ridge);
  }

  /** Each followed by a 1. */
  private Tensor histories(List<Window> windows) {
    int width = frame.window() + 1;
    double[] rows = new double[windows.size() * width];
    for (int i = 0; i < windows.size(); i++) {
      System.arraycopy(windows.get(i).history, 0, rows, i * width, frame.window());
      rows[(i + 1) * width - 1] = 1;
    }
    return parameters.scope().constant(windows.size(), width, rows);
  }

  /**
   * The correction, then each quantile's offset, which starts about where a bell curve has it and
   * keeps its side.
   */
  private List<Tensor> outputs(List<Window> windows, Tensor linear) {
    List<Tensor> learned = corrections.apply(windows, linear);
    List<Tensor> starts = biases.split(learned.size());
    List<Tensor> outputs = new ArrayList<>(List.of(learned.get(0).plus(starts.get(0))));
    for (double level : levels) {
      int i = outputs.size();
      outputs.add(
          softplus(learned.get(i).plus(starts.get(i))).times(0.8 * Math.log(level / (1 - level))));
    }
    return outputs;
  }
}

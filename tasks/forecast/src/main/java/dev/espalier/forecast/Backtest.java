package dev.espalier.forecast;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.forecast.Forecast.Part;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The scores of forecasts from many origins, beside the baselines'. */
final class Backtest {
  private static final int DRAWN = 4;

  final Tuning tuning = new Tuning();

  private final Map<Part, Errors> errors = new EnumMap<>(Part.class);
  private final Map<String, Forecast> latest = new LinkedHashMap<>();
  private final int levels;
  private long windows;
  private long steps;
  private long covered;

  Backtest(int levels) {
    this.levels = levels;
    Forecast.PARTS.forEach(part -> errors.put(part, new Errors()));
  }

  void add(Forecast forecast) {
    long before = steps;
    for (int step = 0; step < forecast.parts()[0].length; step++) {
      double actual = forecast.actual(step);
      if (Double.isNaN(actual)) {
        continue;
      }
      for (Map.Entry<Part, Errors> each : errors.entrySet()) {
        double value =
            each.getKey() == Part.MODEL ? forecast.value(step) : forecast.part(each.getKey(), step);
        each.getValue().add(actual, value, forecast.window().magnitudes);
      }
      steps++;
      covered +=
          levels > 1
                  && actual >= forecast.quantile(0, step)
                  && actual <= forecast.quantile(levels - 1, step)
              ? 1
              : 0;
      tuning.add(forecast, step);
    }
    windows += steps > before ? 1 : 0;
    String series = forecast.window().series.key();
    if (latest.size() < DRAWN || latest.containsKey(series)) {
      latest.put(series, forecast);
    }
  }

  boolean isEmpty() {
    return windows == 0;
  }

  Scores scores() {
    List<Scores.Metric> metrics = new ArrayList<>();
    errors.forEach(
        (part, own) -> {
          metrics.addAll(
              own.metrics(part == Part.MODEL ? "" : part.name().toLowerCase(Locale.ROOT) + "_"));
          if (part == Part.MODEL && levels > 1) {
            metrics.add(new Scores.Metric("coverage", (double) covered / Math.max(1, steps), true));
          }
        });
    return new Scores(windows, metrics);
  }

  /** The last forecast of the first few series. */
  List<Exhibit> plots(List<String> targets, List<Double> quantiles) {
    return latest.values().stream()
        .<Exhibit>map(forecast -> plot(forecast, targets, quantiles))
        .toList();
  }

  private static Exhibit.Plot plot(
      Forecast forecast, List<String> targets, List<Double> quantiles) {
    Window window = forecast.window();
    int horizon = forecast.parts()[0].length;
    List<Exhibit.Curve> curves = new ArrayList<>();
    curves.add(
        curve(
            "actual",
            window,
            -Math.min(window.origin, window.history.length),
            horizon,
            forecast::actual));
    curves.add(curve("forecast", window, 0, horizon, forecast::value));
    for (double level : quantiles) {
      curves.add(
          curve(
              "quantile " + level,
              window,
              0,
              horizon,
              step -> forecast.quantile(quantiles.indexOf(level), step)));
    }
    String target = targets.get(window.series.column());
    String title = String.join(" ", window.series.track().id().values()) + " " + target;
    return new Exhibit.Plot(
        "The last forecast of " + title.strip(),
        "time",
        target,
        curves,
        window.series.track().dated(),
        List.of());
  }

  private static Exhibit.Curve curve(
      String name, Window window, int from, int to, IntToDoubleFunction value) {
    List<Integer> steps =
        IntStream.range(from, to)
            .filter(step -> !Double.isNaN(value.applyAsDouble(step)))
            .boxed()
            .toList();
    return new Exhibit.Curve(
        name,
        steps.stream().map(step -> window.series.track().moment(window.origin + step)).toList(),
        steps.stream().map(value::applyAsDouble).toList());
  }
}

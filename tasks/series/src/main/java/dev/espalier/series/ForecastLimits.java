package dev.espalier.series;

import dev.espalier.formats.series.Scaling;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warns of data that a forecast of the next value serves badly, and the forecast task well. */
final class ForecastLimits {
  private static final Logger log = LoggerFactory.getLogger(ForecastLimits.class);

  /** Series whose deviations differ by this factor cannot share one scale. */
  private static final double SCALE_RATIO = 3;

  /** In deviations, how far a trend parts the means of the first and last third. A line has 2.3. */
  private static final double TREND = 1.5;

  private static final int FEWEST_FOR_TREND = 30;

  private ForecastLimits() {}

  static void checkTraining(List<Example> training, Framing framing, List<String> features) {
    if (!framing.forecasts()) {
      return;
    }
    if (features.size() > 1) {
      log.warn(
          "this forecast sees the other columns only up to the row before; for those whose future"
              + " is known, use --task forecast with known=COLUMNS");
    }
    if (framing.window() == Framing.WHOLE) {
      log.warn(
          "each id gives one example, its last value, so there are {}; --task forecast learns from"
              + " every window of each series",
          training.size());
      return;
    }
    List<List<Example>> series = byFile(training);
    DoubleSummaryStatistics deviations =
        series.stream()
            .mapToDouble(each -> targets(each).deviation(0))
            .filter(each -> each > 0)
            .summaryStatistics();
    if (deviations.getMax() > SCALE_RATIO * deviations.getMin()) {
      log.warn(
          "the series differ in scale by a factor of {}, so the small ones will be forecast badly;"
              + " --task forecast gives each its own scale",
          Math.round(deviations.getMax() / deviations.getMin()));
    }
    if (series.stream().anyMatch(ForecastLimits::hasTrend)) {
      log.warn(
          "the target has a trend, and these forecasts worsen once it leaves the range of the"
              + " training data; --task forecast follows a trend");
    }
  }

  /** The count of past targets starts again with each file. */
  private static List<List<Example>> byFile(List<Example> examples) {
    List<List<Example>> files = new ArrayList<>();
    int from = 0;
    for (int i = 1; i <= examples.size(); i++) {
      if (i == examples.size()
          || examples.get(i).past().count() <= examples.get(i - 1).past().count()) {
        files.add(examples.subList(from, i));
        from = i;
      }
    }
    return files;
  }

  private static boolean hasTrend(List<Example> series) {
    int third = series.size() / 3;
    double rise =
        targets(series.subList(series.size() - third, series.size())).mean(0)
            - targets(series.subList(0, third)).mean(0);
    return series.size() >= FEWEST_FOR_TREND
        && Math.abs(rise) > TREND * targets(series).deviation(0);
  }

  private static Scaling targets(List<Example> examples) {
    return Scaling.empty(1)
        .including(examples.stream().map(each -> new double[] {each.target()}).toList());
  }
}

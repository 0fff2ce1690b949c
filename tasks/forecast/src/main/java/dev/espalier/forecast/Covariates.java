package dev.espalier.forecast;

import dev.espalier.api.task.Preparation;
import dev.espalier.formats.series.Track;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What is known of any row in advance: the known columns, their linear effects, and the calendar.
 */
final class Covariates {
  private static final String MEANS = "known means";
  private static final String DEVIATIONS = "known deviations";
  private static final String EFFECTS = "known effects";
  private static final String CYCLES = "calendar cycles";

  /** A day, a week, a month and a year, with the halves of the second and the last. */
  private static final double[] DAYS = {1, 3.5, 7, 30.436875, 182.62125, 365.2425};

  private final double[] means;
  private final double[] deviations;

  /** By target and then by known column, in deviations of both. */
  private final double[] effects;

  private final double[] cycles;

  private Covariates(double[] means, double[] deviations, double[] effects, double[] cycles) {
    this.means = means;
    this.deviations = deviations;
    this.effects = effects;
    this.cycles = cycles;
  }

  static Covariates of(Preparation stored) {
    Function<String, double[]> numbers =
        name -> stored.table(name).stream().mapToDouble(Double::parseDouble).toArray();
    return new Covariates(
        numbers.apply(MEANS),
        numbers.apply(DEVIATIONS),
        numbers.apply(EFFECTS),
        numbers.apply(CYCLES));
  }

  static Covariates learn(List<Channel> series, int targets, int known, int season) {
    double[] means = new double[known];
    double[] deviations = new double[known];
    for (int k = 0; k < known; k++) {
      int column = k;
      double[] values =
          series.stream()
              .filter(each -> each.column() == 0)
              .flatMapToDouble(
                  each ->
                      IntStream.range(0, each.end())
                          .mapToDouble(row -> each.track().known(column, row)))
              .filter(value -> !Double.isNaN(value))
              .toArray();
      means[k] = Arrays.stream(values).average().orElse(0);
      deviations[k] = Channel.deviation(values);
    }
    Covariates learned =
        new Covariates(means, deviations, new double[targets * known], cycles(series));
    for (int target = 0; known > 0 && target < targets; target++) {
      int column = target;
      System.arraycopy(
          learned.regress(series.stream().filter(each -> each.column() == column).toList(), season),
          0,
          learned.effects,
          target * known,
          known);
    }
    return learned;
  }

  Map<String, List<String>> tables() {
    Function<double[], List<String>> spelt =
        numbers -> Arrays.stream(numbers).mapToObj(String::valueOf).toList();
    return Map.of(
        MEANS,
        spelt.apply(means),
        DEVIATIONS,
        spelt.apply(deviations),
        EFFECTS,
        spelt.apply(effects),
        CYCLES,
        spelt.apply(cycles));
  }

  int known() {
    return means.length;
  }

  boolean isConstant(int column) {
    return deviations[column] == 0;
  }

  /** Standardised; a missing value is the mean. */
  double known(Track track, int column, int row) {
    double value = track.known(column, row);
    return Double.isNaN(value) || isConstant(column)
        ? 0
        : (value - means[column]) / deviations[column];
  }

  /** What the known columns add to a row, in the series' deviations. */
  double effect(Channel series, int row) {
    double sum = 0;
    for (int k = 0; k < known(); k++) {
      sum += effects[series.column() * known() + k] * known(series.track(), k, row);
    }
    return sum;
  }

  /** The number of figures that describe a patch of so many rows. */
  int width(int rows) {
    return known() * rows + 2 * cycles.length;
  }

  void describe(Track track, int first, int rows, double[] into, int at) {
    int next = at;
    for (int k = 0; k < known(); k++) {
      for (int row = first; row < first + rows; row++) {
        into[next++] = known(track, k, row);
      }
    }
    double days = track.dated() && cycles.length > 0 ? track.moment(first) / 86_400 : 0;
    for (int i = 0; track.dated() && i < cycles.length; i++) {
      double angle = 2 * Math.PI * (days / cycles[i] % 1);
      into[next++] = Math.sin(angle);
      into[next++] = Math.cos(angle);
    }
  }

  /**
   * Those that the rows resolve and that training has seen twice, so that none stands for the date
   * itself.
   */
  private static double[] cycles(List<Channel> series) {
    Track track = series.get(0).track();
    double step = (track.moment(1) - track.moment(0)) / 86_400;
    double span =
        series.stream()
                .mapToDouble(each -> each.track().moment(each.end()) - each.track().moment(0))
                .max()
                .orElse(0)
            / 86_400;
    return Arrays.stream(DAYS)
        .filter(
            cycle ->
                track.dated()
                    && cycle > 1.9 * step
                    && Math.max(2 * cycle, cycle > 100 ? 730 : 0) <= span)
        .toArray();
  }

  /** Changes over a season are regressed, which frees the effects of level, trend and season. */
  private double[] regress(List<Channel> series, int season) {
    DMatrixRMaj products = CommonOps_DDRM.identity(known());
    DMatrixRMaj moments = new DMatrixRMaj(known(), 1);
    for (Channel each : series) {
      double deviation = Magnitudes.measure(each, season).deviation();
      for (int row = season; row < each.end(); row++) {
        int now = row;
        double change = (each.value(row) - each.value(row - season)) / deviation;
        double[] causes =
            IntStream.range(0, known())
                .mapToDouble(
                    k -> known(each.track(), k, now) - known(each.track(), k, now - season))
                .toArray();
        for (int k = 0; !Double.isNaN(change) && k < known(); k++) {
          moments.add(k, 0, causes[k] * change);
          for (int other = 0; other < known(); other++) {
            products.add(k, other, causes[k] * causes[other]);
          }
        }
      }
    }
    DMatrixRMaj solution = new DMatrixRMaj(known(), 1);
    CommonOps_DDRM.solveSPD(products, moments, solution);
    return solution.getData();
  }
}

package dev.espalier.formats.series;

import dev.espalier.formats.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lays the rows of one file's series on evenly spaced times, and reports what did not fit. */
final class Regrid {
  private static final Logger log = LoggerFactory.getLogger(Regrid.class);

  /** With more steps than this for each row, the times are no guide to the spacing. */
  private static final int SPARSEST = 20;

  /** The targets and then the known values of a row. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and there is one for each row.
  record Entry(double moment, double[] values, Line line) {}

  private final String file;
  private final Pace pace;
  private final DoubleFunction<String> writer;
  private final int targets;
  private final List<String> gaps = new ArrayList<>();
  private final List<Line> repeats = new ArrayList<>();
  private long absent;
  private long irregular;

  Regrid(String file, Pace pace, DoubleFunction<String> writer, int targets) {
    this.file = file;
    this.pace = pace;
    this.writer = writer;
    this.targets = targets;
  }

  /** Takes rows in time order. Those of one time are averaged. */
  Track track(Map<String, String> id, List<Entry> entries) {
    double first = entries.get(0).moment();
    double last = entries.get(entries.size() - 1).moment();
    boolean spaced = pace.between(first, last) < (long) SPARSEST * entries.size() + 1000;
    irregular += spaced ? 0 : 1;
    int rows = spaced ? (int) pace.between(first, last) + 1 : entries.size();
    double[][] sums = new double[entries.get(0).values().length][rows];
    int[][] counts = new int[sums.length][rows];
    int previous = -1;
    for (Entry entry : entries) {
      int row =
          spaced ? Math.max(0, rows - 1 - (int) pace.between(entry.moment(), last)) : previous + 1;
      if (row == previous) {
        repeats.add(entry.line());
      } else if (row > previous + 1) {
        absent += row - previous - 1;
        gaps.add(writer.apply(entry.moment()));
      }
      for (int column = 0; column < sums.length; column++) {
        if (!Double.isNaN(entry.values()[column])) {
          sums[column][row] += entry.values()[column];
          counts[column][row]++;
        }
      }
      previous = row;
    }
    for (int column = 0; column < sums.length; column++) {
      for (int row = 0; row < rows; row++) {
        sums[column][row] /= counts[column][row];
      }
    }
    return new Track(
        file,
        id,
        Arrays.copyOf(sums, targets),
        Arrays.copyOfRange(sums, targets, sums.length),
        new Track.Clock(pace, rows - 1, last, writer));
  }

  void report() {
    if (absent > 0) {
      log.warn(
          "{}: {} times are absent, in {} gaps, the first before {}; they count as missing values, so if they mean zero, add their rows",
          file,
          absent,
          gaps.size(),
          gaps.get(0));
    }
    if (!repeats.isEmpty()) {
      log.warn(
          "{}:{}: {} rows repeat a time, as when a local clock goes back, and are averaged; if they are of several series, set id-column",
          file,
          repeats.get(0).number(),
          repeats.size());
    }
    if (irregular > 0) {
      log.warn(
          "{}: the times of {} series are too irregular to follow, so their rows count as evenly spaced",
          file,
          irregular);
    }
  }
}

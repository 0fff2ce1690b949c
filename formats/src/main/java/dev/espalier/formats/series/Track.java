package dev.espalier.formats.series;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleFunction;

/**
 * The columns of one id, on evenly spaced rows that count from 0. A value that the file does not
 * give is NaN, as is any before the first row or after the last.
 */
public final class Track {
  /** The times of the rows, one of which has a known moment. */
  record Clock(Pace pace, int row, double moment, DoubleFunction<String> writer) {}

  private final Map<String, String> id;
  private final double[][] targets;
  private final double[][] known;
  private final Clock clock;
  private final String file;
  private final int observed;

  Track(String file, Map<String, String> id, double[][] targets, double[][] known, Clock clock) {
    this.file = file;
    this.id = Collections.unmodifiableMap(new LinkedHashMap<>(id));
    this.targets = targets;
    this.known = known;
    this.clock = clock;
    int end = rows();
    while (end > 0 && !hasTarget(end - 1)) {
      end--;
    }
    observed = end;
  }

  public String file() {
    return file;
  }

  /** What tells it from the others, by column; empty if the file is one series. */
  public Map<String, String> id() {
    return id;
  }

  public int rows() {
    return targets[0].length;
  }

  /** The number of rows up to the last that has a target. Any later ones are the future. */
  public int observed() {
    return observed;
  }

  public boolean hasTarget(int row) {
    return Arrays.stream(targets).anyMatch(column -> !Double.isNaN(column[row]));
  }

  public double target(int column, int row) {
    return row < 0 || row >= rows() ? Double.NaN : targets[column][row];
  }

  public double known(int column, int row) {
    return row < 0 || row >= rows() ? Double.NaN : known[column][row];
  }

  /** Whether {@link #moment} counts seconds since 1970. */
  public boolean dated() {
    return clock.pace().unit() != Pace.Unit.NUMBERS;
  }

  /** The time of any row, past or future. */
  public double moment(int row) {
    return clock.pace().after(clock.moment(), row - clock.row());
  }

  /** The same, written as the file writes its times. */
  public String time(int row) {
    return clock.writer().apply(moment(row));
  }

  /** The rows in a day, a week or a year, whichever suits their spacing; 0 if none does. */
  public int season() {
    return clock.pace().season();
  }
}

package dev.espalier.series;

import java.util.List;

/** What the baselines remember of the targets so far. */
record TargetHistory(long count, double mean, double last) {
  static final TargetHistory NONE = new TargetHistory(0, 0, 0);

  static TargetHistory of(List<String> table) {
    return new TargetHistory(
        Long.parseLong(table.get(0)),
        Double.parseDouble(table.get(1)),
        Double.parseDouble(table.get(2)));
  }

  List<String> table() {
    return List.of(Long.toString(count), Double.toString(mean), Double.toString(last));
  }

  /** A missing target changes nothing. */
  TargetHistory then(double target) {
    return Double.isNaN(target)
        ? this
        : new TargetHistory(count + 1, mean + (target - mean) / (count + 1.0), target);
  }
}

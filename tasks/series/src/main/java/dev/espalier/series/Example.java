package dev.espalier.series;

import dev.espalier.formats.series.Reading;
import java.util.List;

/**
 * One number to predict.
 *
 * @param steps the inputs, oldest first
 * @param row the last row that was read for it, whose target is the answer
 * @param past the targets before that one
 */
record Example(List<double[]> steps, Reading row, TargetHistory past) {
  double target() {
    return row.target();
  }

  double[] lastStep() {
    return steps.get(steps.size() - 1);
  }

  boolean canTeach() {
    return !steps.isEmpty() && !Double.isNaN(target());
  }
}

package dev.espalier.anomaly;

import dev.espalier.formats.series.Reading;
import java.util.List;

/**
 * A window of a series, or a whole sequence.
 *
 * @param steps its inputs, oldest first, which are fewer at the start of a series
 * @param row its last row
 */
record Example(List<double[]> steps, Reading row, Label label) {}

package dev.espalier.anomaly;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.series.Reading;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the labels of anomalies from the others. */
final class LabelReader {
  private static final Set<String> ANOMALOUS =
      Set.of("1", "true", "yes", "anomaly", "anomalous", "abnormal", "outlier");
  private static final Set<String> NORMAL =
      Set.of("0", "false", "no", "normal", "nominal", "inlier");

  /** As in 1.0, which is how a column of whole numbers with gaps is often written. */
  private static final Pattern EMPTY_FRACTION = Pattern.compile("(?<=\\d)[.,]0+$");

  private final String chosen;

  /** Knows the usual spellings, unless one is chosen for anomalies. */
  LabelReader(String chosen) {
    this.chosen = plain(chosen);
  }

  /** One anomalous row makes them all so. */
  Label of(String file, List<Reading> rows) {
    List<Label> labels = rows.stream().map(row -> of(file, row)).toList();
    return Stream.of(Label.ANOMALOUS, Label.NORMAL)
        .filter(labels::contains)
        .findFirst()
        .orElse(Label.UNKNOWN);
  }

  private Label of(String file, Reading row) {
    String label = plain(row.label());
    if (label.isEmpty()) {
      return Label.UNKNOWN;
    }
    if (chosen.isEmpty() ? ANOMALOUS.contains(label) : chosen.equals(label)) {
      return Label.ANOMALOUS;
    }
    if (chosen.isEmpty() && !NORMAL.contains(label)) {
      throw BadInputException.at(
          file,
          row.line(),
          "the label '" + row.label() + "' could mean normal or anomalous",
          "write 0 and 1, or set anomaly-label to the label of anomalies");
    }
    return Label.NORMAL;
  }

  private static String plain(String label) {
    return EMPTY_FRACTION.matcher(label.strip().toLowerCase(Locale.ROOT)).replaceFirst("");
  }
}

package dev.espalier.anomaly;

import dev.espalier.anomaly.ScoringNetwork.Detection;
import dev.espalier.api.task.Prediction;
import dev.espalier.formats.series.Reading;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Words the answer for a window: its last row's id and time, its score, and what that means. */
final class AnomalyPredictions {
  private static final MathContext DIGITS = new MathContext(5);
  private static final Pattern FORMULA =
      Pattern.compile("(?![+-]?[\\d.,]+([eE][+-]?\\d+)?$)[\\s\"]*[=+@-]");

  private AnomalyPredictions() {}

  static Prediction of(Reading row, double score) {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (!row.id().isEmpty()) {
      fields.put("id", row.id());
    }
    if (!row.time().isEmpty()) {
      fields.put("time", row.time());
    }
    List<String> cells =
        new ArrayList<>(fields.values().stream().map(value -> cell(value.toString())).toList());
    cells.add(
        Double.isFinite(score)
            ? new BigDecimal(score, DIGITS).toPlainString()
            : String.valueOf(score));
    cells.add(score > 0 ? "anomaly" : "normal");
    fields.put("score", score);
    fields.put("anomaly", score > 0);
    return new Prediction(String.join("\t", cells), fields);
  }

  /** In JSON, a flag also names the column that raised it. */
  static Prediction withCause(Reading row, Detection detection) {
    Prediction plain = of(row, detection.score());
    Map<String, Object> fields = new LinkedHashMap<>(plain.fields());
    if (detection.score() > 0) {
      fields.put("column", detection.column());
    }
    return new Prediction(plain.text(), fields);
  }

  /** A user's text as one cell of a row, which no spreadsheet will take for a formula. */
  private static String cell(String text) {
    String flat = text.replaceAll("[\\t\\r\\n]", " ");
    return FORMULA.matcher(flat).lookingAt() ? "'" + flat : flat;
  }
}

package dev.espalier.cli.internal.console;

import com.google.errorprone.annotations.FormatMethod;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How results are written, whatever the locale. */
public final class Text {
  /** JSON has no NaN or infinity. */
  private static final JsonSerializer<Number> FINITE =
      (number, type, context) ->
          Double.isFinite(number.doubleValue()) ? new JsonPrimitive(number) : JsonNull.INSTANCE;

  private static final Gson GSON =
      new GsonBuilder()
          .disableHtmlEscaping()
          .serializeNulls()
          .registerTypeAdapter(Double.class, FINITE)
          .registerTypeAdapter(Float.class, FINITE)
          .create();

  private Text() {}

  @FormatMethod
  public static String format(String format, Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }

  public static String json(Object value) {
    return GSON.toJson(value);
  }

  public static Map<String, Object> fields(Scores scores) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("count", scores.count());
    scores.metrics().forEach(metric -> fields.put(metric.name(), metric.value()));
    return fields;
  }

  public static String scores(Scores scores) {
    return metrics(scores) + "  count " + scores.count();
  }

  /** A header, and a row for each label. */
  public static List<List<String>> rows(Exhibit.LabelScores exhibit) {
    List<String> metrics =
        exhibit.labels().values().stream()
            .limit(1)
            .flatMap(scores -> scores.metrics().stream().map(Scores.Metric::name))
            .toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("label", metrics.stream(), "count"));
    exhibit
        .labels()
        .forEach(
            (label, scores) ->
                rows.add(
                    row(
                        label,
                        metrics.stream().map(name -> number(scores.get(name))),
                        scores.count())));
    return rows;
  }

  private static List<String> row(String first, Stream<String> middle, Object last) {
    List<String> row = new ArrayList<>(List.of(first));
    middle.forEach(row::add);
    row.add(last.toString());
    return row;
  }

  static String metrics(Scores scores) {
    return scores.metrics().stream()
        .filter(metric -> NaiveScores.isShown(metric.name(), scores.main().name()))
        .map(metric -> metric.name() + " " + number(metric.value()))
        .collect(Collectors.joining("  "));
  }

  /** Four decimals, or four digits of a number too small for that. */
  public static String number(double value) {
    return value != 0 && Math.abs(value) < 0.01 ? format("%.4g", value) : format("%.4f", value);
  }

  public static String time(Duration time) {
    if (time.toHours() > 0) {
      return format("%dh%02dm", time.toHours(), time.toMinutesPart());
    }
    return time.toMinutes() > 0
        ? format("%dm%02ds", time.toMinutes(), time.toSecondsPart())
        : format("%.1fs", time.toMillis() / 1000.0);
  }

  /** Lines up the columns of equally long rows. */
  public static List<String> table(List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, rows.isEmpty() ? 0 : rows.get(0).size())
            .map(column -> width(rows, column))
            .toArray();
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        line.append(row.get(column))
            .append(" ".repeat(widths[column] + 2 - row.get(column).length()));
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }

  private static int width(List<List<String>> rows, int column) {
    return rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
  }
}

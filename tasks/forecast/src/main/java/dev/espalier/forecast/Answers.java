package dev.espalier.forecast;

import dev.espalier.api.task.Prediction;
import dev.espalier.formats.series.Track;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A track's forecasts as rows of CSV and as fields. */
record Answers(String time, List<String> targets, List<Double> levels) {
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\r\n]");

  /** Takes a forecast for each target. */
  Prediction of(Origin origin, List<Forecast> forecasts, int steps) {
    Track track = origin.track();
    Map<String, List<Double>> columns = new LinkedHashMap<>();
    for (int i = 0; i < targets.size(); i++) {
      columns.put(targets.get(i), column(steps, forecasts.get(i), forecasts.get(i)::value));
    }
    for (int i = 0; i < targets.size() * levels.size(); i++) {
      Forecast forecast = forecasts.get(i / levels.size());
      int level = i % levels.size();
      columns.put(
          targets.get(i / levels.size()) + "_q" + plain(levels.get(level)),
          column(steps, forecast, step -> forecast.quantile(level, step)));
    }
    List<String> times =
        IntStream.range(0, steps).mapToObj(step -> track.time(origin.row() + step)).toList();
    StringJoiner lines = new StringJoiner("\n");
    if (origin.first()) {
      lines.add(row(track.id().keySet(), time, columns.keySet().stream()));
    }
    for (int i = 0; i < steps; i++) {
      int step = i;
      lines.add(
          row(
              track.id().values(),
              times.get(step),
              columns.values().stream().map(values -> plain(values.get(step)))));
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("id", track.id());
    fields.put("times", times);
    fields.put("values", columns);
    return new Prediction(lines.toString(), fields);
  }

  /** Rounded to a millionth of the window's deviation, since later digits are noise. */
  private static List<Double> column(int steps, Forecast forecast, IntToDoubleFunction value) {
    double scale = forecast.window().scale();
    int decimals = scale == 0 ? 12 : 6 - (int) Math.floor(Math.log10(scale));
    return IntStream.range(0, steps)
        .mapToDouble(value)
        .mapToObj(
            number ->
                Double.isFinite(number)
                    ? BigDecimal.valueOf(number)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .doubleValue()
                    : Double.NaN)
        .toList();
  }

  private static String plain(double number) {
    return Double.isNaN(number)
        ? ""
        : new BigDecimal(number, new MathContext(15)).stripTrailingZeros().toPlainString();
  }

  private static String row(Collection<String> id, String moment, Stream<String> values) {
    return Stream.of(id.stream(), Stream.of(moment), values)
        .flatMap(cells -> cells)
        .map(
            cell ->
                NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell)
        .collect(Collectors.joining(","));
  }
}

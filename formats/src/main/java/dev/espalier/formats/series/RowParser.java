package dev.espalier.formats.series;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Task.Purpose;
import dev.espalier.formats.Row;
import dev.espalier.formats.Table;
import dev.espalier.formats.internal.columns.ColumnSample;
import dev.espalier.formats.series.SeriesOptions.Dates;
import dev.espalier.formats.series.SeriesOptions.Missing;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Reading} of each row of one file. */
final class RowParser {
  private final Table table;
  private final Missing missing;
  private final int[] features;
  private final int target;
  private final int time;
  private final int id;
  private final int label;
  private final List<String> descriptions;
  private final Numbers numbers;
  private final @Nullable Timestamps timestamps;

  RowParser(SampledTable sampled, Schema schema, SeriesOptions options, Purpose purpose) {
    table = sampled.table;
    missing = options.missing();
    features = schema.features().stream().mapToInt(name -> required(schema, name)).toArray();
    target = purpose == Purpose.LABELLED ? required(schema, schema.target()) : -1;
    id = required(schema, schema.id());
    Set<Integer> measured = new TreeSet<>(Arrays.stream(features).boxed().toList());
    schema.find(schema.target(), table).ifPresent(measured::add);
    SeriesColumns columns = new SeriesColumns(sampled, options);
    time = columns.time(schema, measured);
    label = columns.label(schema);
    descriptions = IntStream.range(0, table.columns().size()).mapToObj(table::describe).toList();
    ColumnSample sample = sampled.sample();
    boolean counted = time < 0 || sample.values(time).allMatch(Numbers::isNumber);
    timestamps = counted ? null : timestamps(options.dates(), sample.values(time), schema);
    numbers = new Numbers(options.decimal(), measured.stream().flatMap(sample::values));
  }

  /** The order of the training file's dates holds, unless this file shows another. */
  private static Timestamps timestamps(Dates given, Stream<String> sample, Schema schema) {
    Timestamps own = new Timestamps(given, sample);
    return own.order() == Dates.AUTO ? new Timestamps(schema.dates(), Stream.empty()) : own;
  }

  private int required(Schema schema, String name) {
    if (name.isEmpty()) {
      return -1;
    }
    return schema
        .find(name, table)
        .orElseThrow(
            () ->
                BadInputException.in(
                    table.file(),
                    "the model needs a column '"
                        + name
                        + "', and the file has "
                        + table.describeColumns(),
                    "add it, under a header that names it"));
  }

  /** Missing values are NaN. */
  Reading parse(Row row) {
    double[] values = new double[features.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = number(row, features[i]);
      if (Double.isNaN(values[i]) && missing == Missing.REFUSE) {
        throw absent(row, features[i], "give one, or set missing=fill");
      }
    }
    if (id >= 0 && row.get(id).isEmpty()) {
      throw absent(row, id, "give every row the id of its sequence");
    }
    return new Reading(
        row.line().number(),
        time < 0 ? "" : row.get(time),
        moment(row),
        id < 0 ? "" : row.get(id),
        values,
        target < 0 ? Double.NaN : number(row, target),
        label < 0 || Numbers.isMissing(row.get(label)) ? "" : row.get(label));
  }

  private double moment(Row row) {
    if (time < 0) {
      return (double) row.line().number();
    }
    if (Numbers.isMissing(row.get(time))) {
      throw absent(row, time, "give every row a time, or set time-column=none");
    }
    return timestamps == null ? number(row, time) : timestamps.parse(row.get(time), row.line());
  }

  private double number(Row row, int column) {
    return row.absentKeys().containsKey(column)
        ? Double.NaN
        : numbers.parse(row.get(column), row.line(), descriptions.get(column));
  }

  private BadInputException absent(Row row, int column, String remedy) {
    return row.line().error("column " + descriptions.get(column) + " has no value", remedy);
  }
}

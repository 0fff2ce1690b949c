package dev.espalier.formats.series;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.Table;
import dev.espalier.formats.internal.columns.ColumnRole;
import dev.espalier.formats.internal.columns.ColumnSample;
import dev.espalier.formats.series.SeriesOptions.Dates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides what each column is for, from the options, the usual names and the first rows. */
final class SeriesColumns {
  private static final Logger log = LoggerFactory.getLogger(SeriesColumns.class);
  private static final List<String> IDS = List.of("id", "sequence", "sequence id", "series id");
  private static final List<String> LABELS = List.of("label");
  private static final List<String> ALARMS = List.of("anomaly", "is anomaly");
  private static final List<String> COUNTERS = List.of("index", "unnamed: 0");
  private static final String NONE = "none";

  private final ColumnSample sample;
  private final Table table;
  private final SeriesOptions options;

  SeriesColumns(SampledTable sampled, SeriesOptions options) {
    this.options = options;
    table = sampled.table;
    sample = sampled.sample();
  }

  /** The names that mark a row as a header. */
  static List<String> usualNames() {
    return Stream.of(TimeColumn.NAMES, IDS, LABELS, List.of("value"))
        .flatMap(List::stream)
        .toList();
  }

  /** Infers and announces the columns of a first file. */
  Schema infer(Optional<SeriesReader.Target> wish, boolean wide) {
    List<Integer> features = new ArrayList<>();
    Arrays.stream(options.features().split(",", -1))
        .filter(name -> !name.isBlank())
        .map(this::chosen)
        .distinct()
        .forEach(features::add);
    int target =
        wish.map(SeriesReader.Target::column)
            .filter(c -> !c.isEmpty())
            .map(this::chosen)
            .orElse(-1);
    Set<Integer> taken = new HashSet<>(features);
    taken.add(target);
    int time =
        role(
            options.timeColumn(),
            () ->
                unless(
                    taken,
                    wide
                        ? TimeColumn.find(table, sample)
                        : TimeColumn.plain(table, sample).orElse(-1)));
    int id = role(options.idColumn(), () -> unless(taken, id()));
    int label = role(options.labelColumn(), () -> unless(taken, label(wide && wish.isEmpty())));

    if (features.contains(label)) {
      throw BadInputException.in(
          table.file(),
          "column " + table.describe(label) + " is both the label and a feature",
          "leave it out of features");
    }
    List<Integer> numeric =
        columns().filter(c -> c != time && c != id && c != label && isMeasured(c)).toList();
    if (wish.isPresent() && target < 0 && !numeric.isEmpty()) {
      target = numeric.get(numeric.size() - 1);
    }
    if (features.isEmpty()) {
      columns()
          .filter(c -> numeric.contains(c) || (wide && c != id && c != label && isYesOrNo(c)))
          .forEach(features::add);
      features.remove(Integer.valueOf(target));
    }
    List<Integer> empty =
        columns()
            .filter(c -> c != label && !table.columns().get(c).isEmpty())
            .filter(c -> sample.values(c).findAny().isEmpty())
            .toList();
    String emptiness =
        empty.stream()
            .map(table::describe)
            .collect(Collectors.joining(", ", "the first rows have no value in column ", ""));
    if (target < 0 && (wish.isPresent() || features.isEmpty())) {
      throw BadInputException.in(
          table.file(),
          "found no column of numbers among "
              + table.describeColumns()
              + (empty.isEmpty() ? "" : ": " + emptiness),
          "name a table of numbers, or choose its columns by name");
    }
    if (target >= 0 && !features.contains(target) && (features.isEmpty() || wish.get().next())) {
      features.add(target);
    }
    if (!empty.isEmpty()) {
      log.warn("{}: {}", table.file(), emptiness);
    }
    announce(features, target, time, id, label);
    return new Schema(
        columns().map(this::name).toList(),
        features.stream().map(this::name).toList(),
        name(target),
        name(time),
        name(id),
        time < 0 ? Dates.AUTO : new Timestamps(options.dates(), sample.values(time)).order());
  }

  /** A later file may lack the time column, or call it something else. */
  int time(Schema schema, Set<Integer> taken) {
    if (options.timeColumn().equals(NONE)) {
      return -1;
    }
    return table
        .choose(options.timeColumn())
        .orElseGet(
            () ->
                schema
                    .find(schema.time(), table)
                    .orElseGet(() -> unless(taken, inferredTime(schema))));
  }

  /** Any file may lack labels. */
  int label(Schema schema) {
    String name = options.labelColumn();
    if (name.isEmpty()) {
      int column = label(schema.target().isEmpty());
      // The user has chosen it as a feature, and an input cannot also be the answer.
      return schema.features().contains(name(column)) ? -1 : column;
    }
    return name.equals(NONE) ? -1 : schema.find(name, table).orElse(-1);
  }

  /** Where there is a target, an anomaly is more likely a measurement, as of temperature. */
  private int label(boolean orAlarms) {
    IntStream alarms =
        table.find(ALARMS).stream()
            .filter(column -> orAlarms && sample.values(column).allMatch(SeriesColumns::isFlag));
    return IntStream.concat(table.find(LABELS).stream(), alarms).findFirst().orElse(-1);
  }

  private static boolean isFlag(String cell) {
    return Numbers.isYesOrNo(cell) || cell.matches("[01]([.,]0+)?");
  }

  /** A model that had no time column takes no column of bare numbers for one. */
  private int inferredTime(Schema schema) {
    return schema.time().isEmpty()
        ? TimeColumn.plain(table, sample).orElse(-1)
        : TimeColumn.find(table, sample);
  }

  /** An id that never repeats only numbers the rows. */
  private int id() {
    int column = table.find(IDS).orElse(-1);
    return column >= 0 && sample.repeats(column) ? column : -1;
  }

  private static int unless(Set<Integer> taken, int column) {
    return taken.contains(column) ? -1 : column;
  }

  private int role(String option, IntSupplier inference) {
    if (option.isEmpty()) {
      return inference.getAsInt();
    }
    return option.equals(NONE) ? -1 : chosen(option);
  }

  private int chosen(String name) {
    return ColumnRole.of(name.strip(), List.of()).chosen(table);
  }

  /** A column with units or a few slips is still one of numbers, so that they are reported. */
  private boolean isMeasured(int column) {
    boolean rowNumbers =
        column == 0
            && table.columns().get(0).isEmpty()
            && !String.join("", table.columns()).isEmpty();
    return !rowNumbers
        && column != table.find(IDS).orElse(-1)
        && !(column == 0 && table.find(COUNTERS).orElse(-1) == 0 && table.columns().size() > 1)
        && sample.mostly(column, Numbers::isQuantity);
  }

  private boolean isYesOrNo(int column) {
    return sample.mostly(column, Numbers::isYesOrNo)
        && sample.values(column).allMatch(Numbers::isYesOrNo);
  }

  private Stream<Integer> columns() {
    return sample.columns().boxed();
  }

  private String name(int column) {
    if (column < 0) {
      return "";
    }
    String name = table.columns().get(column);
    return name.isEmpty() ? String.valueOf(column + 1) : name;
  }

  private void announce(List<Integer> features, int target, int time, int id, int label) {
    List<Integer> special = List.of(target, time, id, label);
    Map<String, List<Integer>> roles = new LinkedHashMap<>();
    roles.put(features.contains(target) ? "predicting the next" : "predicting", List.of(target));
    roles.put("inputs", features);
    roles.put("time", List.of(time));
    roles.put("sequences by", List.of(id));
    roles.put("label", List.of(label));
    roles.put(
        "unused", columns().filter(c -> !features.contains(c) && !special.contains(c)).toList());
    roles.values().removeIf(columns -> columns.isEmpty() || columns.get(0) < 0);
    List<String> parts = new ArrayList<>();
    roles.forEach(
        (role, columns) ->
            parts.add(
                columns.stream()
                    .map(table::describe)
                    .collect(Collectors.joining(", ", role + " ", ""))));
    log.info("{}: {}", table.file(), String.join("; ", parts));
  }
}

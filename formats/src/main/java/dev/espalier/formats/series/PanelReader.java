package dev.espalier.formats.series;

import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Row;
import dev.espalier.formats.Table;
import dev.espalier.formats.internal.columns.SeriesIds;
import dev.espalier.formats.series.Regrid.Entry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads whole tables of series: long ones with ids, wide ones, or a series in each row. The first
 * file, or else a stored model, decides the columns and the order of day and month. From then on
 * threads may share it.
 */
public final class PanelReader {
  private static final Logger log = LoggerFactory.getLogger(PanelReader.class);
  private static final String TIMES = "pace and dates";

  private record Layout(PanelColumns columns, Pace pace, SeriesOptions.Dates dates) {}

  private final PanelOptions options;
  private volatile @Nullable Layout layout;

  public PanelReader(PanelOptions options) {
    this.options = options;
  }

  /**
   * In the order in which they first occur. A folder's files are told apart by name, unless they
   * have ids.
   */
  public List<Track> read(Source source) {
    List<Track> tracks = new ArrayList<>();
    for (Source file : source.files().isEmpty() ? List.of(source) : source.files()) {
      try (Lines lines = Lines.open(file)) {
        SampledTable sampled =
            new SampledTable(lines, source.format(), options.decimal(), expectedNames());
        List<Row> rows = Stream.concat(sampled.head.stream(), sampled.tail()).toList();
        String name =
            file.name().replaceFirst(".*[/\\\\]", "").replaceFirst("(\\.[^.]*)?(\\.gz)?$", "");
        if (!rows.isEmpty()) {
          tracks.addAll(
              tracks(
                  sampled.table, rows, source.files().isEmpty() ? Map.of() : Map.of("id", name)));
        }
      }
    }
    return tracks;
  }

  public List<String> targets() {
    return layout().columns().targets();
  }

  public List<String> known() {
    return layout().columns().known();
  }

  /** The name of the column of times, or "" if there is none. */
  public String time() {
    return layout().columns().time();
  }

  /** What it has inferred, for a task's {@link Preparation}. */
  public Map<String, List<String>> tables() {
    Map<String, List<String>> tables = new HashMap<>(layout().columns().tables());
    tables.put(TIMES, List.of(layout().pace().name(), layout().dates().name()));
    return tables;
  }

  /** Takes that from a preparation that holds the {@link #tables}. */
  public void restore(Preparation stored) {
    List<String> times = stored.table(TIMES);
    layout =
        new Layout(
            PanelColumns.of(stored),
            Pace.parse(times.get(0)),
            SeriesOptions.Dates.valueOf(times.get(1)));
  }

  private List<Track> tracks(Table table, List<Row> rows, Map<String, String> fileId) {
    Layout earlier = layout;
    PanelColumns columns =
        earlier == null ? PanelColumns.infer(table, rows, options) : earlier.columns();
    SeriesOptions.Dates order =
        earlier == null || options.dates() != SeriesOptions.Dates.AUTO
            ? options.dates()
            : earlier.dates();
    Cells cells =
        columns.byRow()
            ? Cells.ofRows(table, rows, options.decimal())
            : Cells.ofColumns(table, rows, columns, options.decimal());
    Optional<TimeSpelling> spelling =
        cells.times().isEmpty()
            ? Optional.empty()
            : Optional.of(new TimeSpelling(cells.times().stream().map(Line::text).toList(), order));
    double[] moments =
        spelling.stream()
            .flatMapToDouble(
                times -> cells.times().stream().mapToDouble(cell -> times.parse(cell.text(), cell)))
            .toArray();
    Map<Map<String, String>, List<Entry>> series = new LinkedHashMap<>();
    for (Cells.Values values : cells.values()) {
      List<Entry> entries =
          series.computeIfAbsent(
              values.id().isEmpty() ? fileId : values.id(), id -> new ArrayList<>());
      entries.add(
          new Entry(
              spelling.isPresent() ? moments[values.place()] : entries.size() + 1,
              values.numbers(),
              values.line()));
    }
    series.values().forEach(entries -> entries.sort(Comparator.comparingDouble(Entry::moment)));
    Pace pace =
        spelling.isEmpty()
            ? Pace.ROWS
            : pace(table.file(), series.values(), spelling.get().dated());
    if (earlier == null) {
      layout = new Layout(columns, pace, spelling.map(TimeSpelling::order).orElse(order));
    } else if (pace.unit() == Pace.Unit.NUMBERS && earlier.pace().unit() != Pace.Unit.NUMBERS) {
      log.warn(
          "{}: training had dates and this file has none, so the calendar cannot be used",
          table.file());
    }
    DoubleFunction<String> writer =
        spelling.map(times -> times.writer(moments)).orElse(TimeSpelling::plain);
    Regrid regrid = new Regrid(table.file(), pace, writer, columns.targets().size());
    List<Track> tracks =
        series.entrySet().stream()
            .map(each -> regrid.track(each.getKey(), each.getValue()))
            .toList();
    regrid.report();
    long empty = tracks.stream().filter(track -> track.observed() == 0).count();
    if (empty > 0) {
      log.warn("{}: {} series have no value to forecast from", table.file(), empty);
    }
    return tracks;
  }

  /** A few rows may not show that weekends are skipped, so training's pace holds where it can. */
  private Pace pace(String file, Collection<List<Entry>> series, boolean dated) {
    Optional<Pace> own =
        Pace.of(
            series.stream()
                .map(entries -> entries.stream().mapToDouble(Entry::moment).toArray())
                .toList(),
            dated);
    Layout earlier = layout;
    if (earlier == null || dated == (earlier.pace().unit() == Pace.Unit.NUMBERS)) {
      return own.orElse(dated ? new Pace(Pace.Unit.SECONDS, 86_400) : Pace.ROWS);
    }
    Pace trained = earlier.pace();
    boolean fits =
        series.stream()
                .allMatch(
                    entries ->
                        entries.stream()
                            .allMatch(entry -> trained.after(entry.moment(), 0) == entry.moment()))
            && own.map(pace -> trained.between(0, pace.after(0, 1)) == 1).orElse(true);
    if (!fits) {
      log.warn(
          "{}: its rows are {} apart, and those of training {}",
          file,
          own.orElse(trained).name(),
          trained.name());
    }
    return fits ? trained : own.orElse(trained);
  }

  private List<String> expectedNames() {
    Layout earlier = layout;
    return Stream.of(
            TimeColumn.NAMES,
            SeriesIds.NAMES,
            PanelColumns.TARGETS,
            earlier == null ? List.<String>of() : earlier.columns().all())
        .flatMap(List::stream)
        .filter(name -> !Numbers.isNumber(name))
        .toList();
  }

  private Layout layout() {
    return Objects.requireNonNull(layout, "no file has been read yet");
  }
}

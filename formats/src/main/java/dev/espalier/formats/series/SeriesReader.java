package dev.espalier.formats.series;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task.Purpose;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads series from delimited text, ARFF or JSON Lines. The first file, or else a stored model,
 * decides the columns; every later file must have them. From then on threads may share it.
 */
public final class SeriesReader {
  /**
   * What is to be predicted.
   *
   * @param column its name or number; "" for the last numeric one
   * @param next whether it is that column's next value, so that the column is a feature too. That
   *     is so in any case if there is no other.
   */
  public record Target(String column, boolean next) {}

  private final SeriesOptions options;
  private final Optional<Target> target;
  private final boolean wide;
  private volatile @Nullable Schema schema;

  /** For a task that predicts no column. */
  public SeriesReader(SeriesOptions options) {
    this(options, Optional.empty(), false);
  }

  public SeriesReader(SeriesOptions options, Target target) {
    this(options, Optional.of(target), false);
  }

  private SeriesReader(SeriesOptions options, Optional<Target> target, boolean wide) {
    this.options = options;
    this.target = target;
    this.wide = wide;
  }

  /**
   * A new reader that, if told to, also infers a time of bare numbers, yes/no inputs and a label
   * called anomaly.
   */
  public SeriesReader inferringWidely(boolean widely) {
    return new SeriesReader(options, target, widely);
  }

  /**
   * Reads lazily, in flat memory unless the file must be sorted. If there are ids, each gives one
   * window of all its rows. If not, each row gives the window that ends with it: {@code length}
   * rows, or fewer at the start of a file.
   *
   * @param purpose windows to predict come in the file's order, and without targets. Others come in
   *     time order.
   */
  public Stream<Window> windows(Source source, int length, Purpose purpose) {
    return read(source, purpose, rows -> hasIds() ? rows.sequences() : rows.sliding(length));
  }

  /** As {@link #windows}, but each row gives a window even if there are ids: that of its own id. */
  public Stream<Window> slidingWindows(Source source, int length, Purpose purpose) {
    return read(source, purpose, rows -> rows.sliding(length));
  }

  private Stream<Window> read(
      Source source, Purpose purpose, Function<Windowing, Stream<Window>> cut) {
    // Among several files, one without values is no fault: the others still give examples.
    boolean alone = source.files().size() < 2;
    return Lines.read(source, lines -> windows(lines, source.format(), cut, purpose, alone));
  }

  private Stream<Window> windows(
      Lines lines,
      Optional<String> format,
      Function<Windowing, Stream<Window>> cut,
      Purpose purpose,
      boolean alone) {
    SampledTable sampled = new SampledTable(lines, format, options.decimal(), expectedNames());
    if (sampled.head.isEmpty()) {
      if (alone && purpose == Purpose.LABELLED && sampled.hasOnlyBlankRows()) {
        throw BadInputException.in(
            lines.name(),
            "every row is empty in column " + sampled.table.describeColumns(),
            "fill in the values, or name another file");
      }
      return Stream.empty();
    }
    if (schema == null) {
      schema = new SeriesColumns(sampled, options).infer(target, wide);
    }
    RowParser parser = new RowParser(sampled, schema(), options, purpose);
    List<Reading> head = new ArrayList<>();
    try {
      sampled.head.forEach(row -> head.add(parser.parse(row)));
    } catch (BadInputException e) {
      // It is thrown again when the stream reaches that row, after those before it.
    }
    List<Row> unparsed = sampled.head.subList(head.size(), sampled.head.size());
    Stream<Row> rest = Stream.concat(unparsed.stream(), sampled.tail());
    Stream<Reading> rows = Stream.concat(head.stream(), rest.map(parser::parse));
    if (purpose == Purpose.LABELLED) {
      rows =
          new EmptyColumns(lines.name(), schema(), alone && !schema().target().isEmpty())
              .watching(rows);
    }
    return cut.apply(new Windowing(lines.name(), options.order(), purpose, head, rows));
  }

  private List<String> expectedNames() {
    List<String> names = new ArrayList<>(SeriesColumns.usualNames());
    if (schema != null) {
      names.addAll(schema().all());
    }
    names.removeIf(Numbers::isNumber);
    return names;
  }

  /** The columns, for a task's {@link Preparation}. */
  public Map<String, List<String>> tables() {
    return schema().tables();
  }

  /** Takes the columns from a preparation that holds the {@link #tables}. */
  public void restore(Preparation preparation) {
    schema = Schema.of(preparation);
  }

  /** The names of the {@link Reading#values}. */
  public List<String> features() {
    return schema().features();
  }

  /** Which feature is the target, if it is one: then the next value is to be predicted. */
  public OptionalInt targetFeature() {
    int index = features().indexOf(schema().target());
    return index < 0 ? OptionalInt.empty() : OptionalInt.of(index);
  }

  /** Whether the rows are separate sequences, and not one series. */
  public boolean hasIds() {
    return !schema().id().isEmpty();
  }

  private Schema schema() {
    return Objects.requireNonNull(schema, "no file has been read yet");
  }
}

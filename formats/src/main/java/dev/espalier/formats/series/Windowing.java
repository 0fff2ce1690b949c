package dev.espalier.formats.series;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Task.Purpose;
import dev.espalier.formats.Limit;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.series.SeriesOptions.Order;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts the readings of one file in order, fills their gaps and cuts them into windows. */
final class Windowing {
  private static final Logger log = LoggerFactory.getLogger(Windowing.class);
  private static final Comparator<Reading> BY_TIME = Comparator.comparingDouble(Reading::moment);

  /** A stream remembers this many ids, in case one comes back. */
  private static final int RECENT_IDS = 100_000;

  private final String file;
  private final Order order;
  private final Purpose purpose;
  private final List<Reading> head;
  private final Iterator<Reading> rows;
  private final Set<String> recentIds = new LinkedHashSet<>();
  private final Spacing spacing;
  private final Irregularities irregularities;
  private @Nullable Reading previous;
  private boolean advanced;
  private boolean warned;
  private long gaps;

  /** How many rows in a row, up to the latest, have had no value at all. */
  private long blankRows;

  /**
   * Reads nothing yet.
   *
   * @param head the first of the rows, by which their order is judged
   */
  Windowing(String file, Order order, Purpose purpose, List<Reading> head, Stream<Reading> rows) {
    this.file = file;
    this.order = order;
    this.purpose = purpose;
    this.head = head;
    this.rows = rows.iterator();
    spacing = Spacing.of(head);
    irregularities = new Irregularities(file, spacing);
  }

  /** For each row, the window of its series that ends with it. The first ones are short. */
  Stream<Window> sliding(int length) {
    Map<String, Deque<Reading>> series = new HashMap<>();
    Function<Reading, Deque<Reading>> recent =
        row -> series.computeIfAbsent(row.id(), id -> new ArrayDeque<>());
    Function<Reading, Window> slide =
        row -> {
          Deque<Reading> window = recent.apply(row);
          fill(row, window.peekLast());
          if (window.size() == length) {
            window.removeFirst();
          }
          window.addLast(row);
          return new Window(file, List.copyOf(window));
        };
    if (order == Order.SORT
        || (order == Order.AUTO && !byId(head.iterator()).allMatch(this::isAscending))) {
      announceWait("putting the rows in time order");
      Stream<Window> windows = byId(rows).map(this::inTimeOrder).flatMap(List::stream).map(slide);
      return reporting(
          purpose == Purpose.LABELLED
              ? windows
              : windows.sorted(Comparator.comparingLong(window -> window.last().line())));
    }
    return reporting(
        Lines.until(this::next)
            .map(row -> slide.apply(watched(row, recent.apply(row).peekLast()))));
  }

  /** A window for each id, in the order of their first rows. */
  Stream<Window> sequences() {
    if (order == Order.SORT || (order == Order.AUTO && isInterleaved(head))) {
      announceWait("gathering each sequence's rows");
      return reporting(byId(rows).map(this::sequence));
    }
    previous = next();
    return reporting(Lines.until(this::nextSequence));
  }

  private static Stream<List<Reading>> byId(Iterator<Reading> readings) {
    Map<String, List<Reading>> byId = new LinkedHashMap<>();
    readings.forEachRemaining(
        row -> byId.computeIfAbsent(row.id(), id -> new ArrayList<>()).add(row));
    return byId.values().stream();
  }

  /** An open pipe would otherwise seem to hang. */
  private void announceWait(String reason) {
    log.info("{}: {}, which waits for its end; order=file takes them as they come", file, reason);
  }

  private @Nullable Reading next() {
    return rows.hasNext() ? rows.next() : null;
  }

  private @Nullable Window nextSequence() {
    Reading first = previous;
    if (first == null) {
      return null;
    }
    if (!recentIds.add(first.id()) && order == Order.AUTO) {
      throw BadInputException.at(
          file,
          first.line(),
          "the sequence '" + first.id() + "' goes on after others",
          "set order=sort to join its parts, or order=file to keep them apart");
    }
    if (recentIds.size() > RECENT_IDS) {
      recentIds.remove(recentIds.iterator().next());
    }
    List<Reading> sequence = new ArrayList<>();
    while (previous != null && previous.id().equals(first.id())) {
      sequence.add(previous);
      Limit.TOKENS.check(sequence.size(), new Line(file, previous.line(), ""));
      previous = next();
    }
    return sequence(sequence);
  }

  private Window sequence(List<Reading> members) {
    List<Reading> sorted = order == Order.FILE ? members : inTimeOrder(members);
    for (int i = 0; i < sorted.size(); i++) {
      fill(sorted.get(i), i == 0 ? null : sorted.get(i - 1));
    }
    return new Window(file, sorted);
  }

  /** Where the newest row comes first, so do the newest of those that share a time. */
  private List<Reading> inTimeOrder(List<Reading> readings) {
    List<Reading> sorted = new ArrayList<>(readings);
    if (!sorted.isEmpty() && BY_TIME.compare(sorted.get(0), sorted.get(sorted.size() - 1)) > 0) {
      Collections.reverse(sorted);
    }
    // Sorting would interleave the two runs of an hour that a local clock repeats.
    if (order == Order.SORT || steps(sorted, -1) > 0) {
      sorted.sort(BY_TIME);
    }
    return sorted;
  }

  /** A lone step back among many rows is a clock that was reset, which sorting would scramble. */
  private boolean isAscending(List<Reading> readings) {
    return steps(readings, -1) * 1000 <= steps(readings, 1);
  }

  /** How many steps go forwards, for 1, or backwards, for -1. A clock change goes forwards. */
  private long steps(List<Reading> readings, int direction) {
    return IntStream.range(1, readings.size())
        .map(
            i -> {
              Reading before = readings.get(i - 1);
              Reading row = readings.get(i);
              boolean onTime = i > 1 && spacing.isUsual(readings.get(i - 2), before);
              return onTime && spacing.isClockChange(before, row)
                  ? 1
                  : Integer.signum(BY_TIME.compare(row, before));
            })
        .filter(step -> step == direction)
        .count();
  }

  private static boolean isInterleaved(List<Reading> readings) {
    long runs =
        IntStream.range(0, readings.size())
            .filter(i -> i == 0 || !readings.get(i).id().equals(readings.get(i - 1).id()))
            .count();
    return runs > readings.stream().map(Reading::id).distinct().count();
  }

  /** Rows that have been passed on can no longer be sorted. */
  private Reading watched(Reading row, @Nullable Reading before) {
    int step =
        before == null || spacing.isClockChange(before, row) ? 0 : BY_TIME.compare(row, before);
    if (step < 0 && order == Order.AUTO && !warned) {
      if (!advanced) {
        throw BadInputException.at(
            file,
            row.line(),
            "the newest rows seem to come first",
            "set order=sort to wait for them all, or order=file to take them as they come");
      }
      log.warn(
          "{}:{}: time goes back to {}; keeping the file's order, unless order=sort is set",
          file,
          row.line(),
          row.time());
      warned = true;
    }
    advanced |= step > 0;
    return row;
  }

  private void fill(Reading row, @Nullable Reading before) {
    irregularities.note(row, before);
    double[] values = row.values();
    blankRows = Arrays.stream(values).allMatch(Double::isNaN) ? blankRows + 1 : 0;
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        gaps++;
        values[i] = before == null ? Double.NaN : before.values()[i];
      }
    }
  }

  private Stream<Window> reporting(Stream<Window> windows) {
    return windows.onClose(
        () -> {
          irregularities.report();
          if (gaps > 0) {
            log.warn(
                "{}: {} missing inputs took the value before them, or else the mean", file, gaps);
          }
          if (purpose == Purpose.UNLABELLED && blankRows > 0) {
            log.warn(
                "{}: the last {} rows have no values, so their answers are no forecasts; to look several steps ahead, train with --task forecast and set horizon",
                file,
                blankRows);
          }
        });
  }
}

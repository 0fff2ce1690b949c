package dev.espalier.anomaly;

import dev.espalier.anomaly.ScoringNetwork.Detection;
import dev.espalier.api.task.Exhibit;
import dev.espalier.formats.series.Reading;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;

/** Joins each run of flagged rows into one event, and keeps those that score highest. */
final class Events {
  private static final int MOST_LISTED = 100;
  private static final Comparator<Event> BY_PEAK = Comparator.comparingDouble(event -> event.peak);

  private static final class Event {
    final long number;
    final Reading first;

    /** The sum of the scores that each column caused. */
    final Map<String, Double> blame = new LinkedHashMap<>();

    Reading last;
    long rows;
    double peak;

    Event(long number, Reading first) {
      this.number = number;
      this.first = first;
      last = first;
    }

    void add(Reading row, Detection detection) {
      last = row;
      rows++;
      peak = Math.max(peak, detection.score());
      blame.merge(detection.column(), detection.score(), Double::sum);
    }

    List<String> cells() {
      return List.of(
          place(first),
          place(last),
          String.valueOf(rows),
          String.format(Locale.ROOT, "%.4g", peak),
          Collections.max(blame.entrySet(), Map.Entry.comparingByValue()).getKey());
    }

    private static String place(Reading row) {
      return (row.id() + " " + (row.time().isEmpty() ? "line " + row.line() : row.time())).strip();
    }
  }

  private final Map<String, Event> openById = new HashMap<>();
  private final Queue<Event> closed = new PriorityQueue<>(BY_PEAK);
  private long count;

  void add(Reading row, Detection detection) {
    if (detection.score() > 0) {
      openById.computeIfAbsent(row.id(), id -> new Event(++count, row)).add(row, detection);
    } else if (openById.containsKey(row.id())) {
      closed.add(openById.remove(row.id()));
      if (closed.size() > MOST_LISTED) {
        closed.remove();
      }
    }
  }

  long count() {
    return count;
  }

  Exhibit listing(String title) {
    return new Exhibit.Listing(
        title + (count > MOST_LISTED ? ": the " + MOST_LISTED + " strongest events" : ": events"),
        List.of("From", "To", "Rows", "Highest score", "Column"),
        Stream.concat(closed.stream(), openById.values().stream())
            .sorted(BY_PEAK.reversed())
            .limit(MOST_LISTED)
            .sorted(Comparator.comparingLong(event -> event.number))
            .map(Event::cells)
            .toList());
  }
}

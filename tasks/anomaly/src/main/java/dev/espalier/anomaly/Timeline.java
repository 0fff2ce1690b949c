package dev.espalier.anomaly;

import dev.espalier.api.task.Exhibit;
import dev.espalier.formats.series.Reading;
import dev.espalier.formats.series.Scaling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Plots a series and its scores in bounded memory. Neighbouring windows merge into spans, which
 * keep their extremes and their flags, so that no spike is lost however long the series is.
 */
final class Timeline {
  private static final int MOST_SPANS = 1000;
  private static final int MOST_COLUMNS = 6;
  private static final Pattern NUMBER = Pattern.compile("[-+]?[\\d ,]*\\.?\\d*([eE][-+]?\\d+)?");

  /** Where a window lies: among the others, from 1, and by its time. */
  private record Place(long number, double moment) {}

  /** The extremes of one curve within a span, in the order in which they came. */
  private record Swing(double first, double second) {
    Swing then(Swing later) {
      List<Double> all = List.of(first, second, later.first, later.second);
      double low = Collections.min(all);
      double high = Collections.max(all);
      return all.indexOf(low) <= all.indexOf(high) ? new Swing(low, high) : new Swing(high, low);
    }
  }

  /** The swings are those of the score, and then of each column. */
  private record Span(Place from, Place to, List<Swing> swings, boolean labelled) {
    Span then(Span later) {
      return new Span(
          from,
          later.to,
          IntStream.range(0, swings.size())
              .mapToObj(i -> swings.get(i).then(later.swings.get(i)))
              .toList(),
          labelled || later.labelled);
    }

    long size() {
      return to.number - from.number + 1;
    }

    boolean flagged() {
      return swings.get(0).first > 0 || swings.get(0).second > 0;
    }
  }

  private final List<String> columns;
  private final Scaling scaling;
  private List<Span> spans = new ArrayList<>();
  private long spanSize = 1;
  private long count;

  /** Whether the times so far can serve as the axis, and whether they are dates. */
  private boolean timed = true;

  private boolean dated;

  /** Separate sequences have no columns to plot, but only scores. */
  Timeline(List<String> columns, Scaling scaling) {
    this.columns = columns.subList(0, Math.min(MOST_COLUMNS, columns.size()));
    this.scaling = scaling;
  }

  void add(Example example, double score) {
    Reading row = example.row();
    Place place = new Place(++count, row.moment());
    Span span = new Span(place, place, swings(row, score), example.label() == Label.ANOMALOUS);
    int last = spans.size() - 1;
    timed &=
        row.id().isEmpty()
            && !row.time().isEmpty()
            && (last < 0 || spans.get(last).to.moment <= place.moment);
    dated = timed && (dated || (last < 0 && !NUMBER.matcher(row.time()).matches()));
    if (last >= 0 && spans.get(last).size() < spanSize) {
      spans.set(last, spans.get(last).then(span));
      return;
    }
    if (spans.size() == MOST_SPANS) {
      halve();
    }
    spans.add(span);
  }

  private List<Swing> swings(Reading row, double score) {
    List<Swing> swings = new ArrayList<>(List.of(new Swing(score, score)));
    for (int column = 0; column < columns.size(); column++) {
      double raw = Double.isNaN(row.values()[column]) ? scaling.mean(column) : row.values()[column];
      double value = columns.size() == 1 ? raw : scaling.scale(column, raw);
      swings.add(new Swing(value, value));
    }
    return swings;
  }

  private void halve() {
    List<Span> merged = new ArrayList<>();
    for (int i = 0; i < spans.size(); i += 2) {
      merged.add(spans.get(i).then(spans.get(i + 1)));
    }
    spans = merged;
    spanSize *= 2;
  }

  List<Exhibit> plots(String title) {
    Exhibit scores = plot(title + ": scores", "score", List.of(curve("score", 0)));
    if (columns.isEmpty()) {
      return List.of(scores);
    }
    List<Exhibit.Curve> curves =
        IntStream.range(0, columns.size()).mapToObj(i -> curve(columns.get(i), i + 1)).toList();
    String up = columns.size() == 1 ? columns.get(0) : "deviations from the mean";
    String which =
        columns.size() < scaling.columns()
            ? ": the first " + columns.size() + " columns"
            : ": the series";
    return List.of(plot(title + which, up, curves), scores);
  }

  private Exhibit plot(String title, String up, List<Exhibit.Curve> curves) {
    List<Exhibit.Shading> shadings = new ArrayList<>(List.of(shading("flagged", Span::flagged)));
    if (spans.stream().anyMatch(Span::labelled)) {
      shadings.add(shading("labelled anomalous", Span::labelled));
    }
    String counted = columns.isEmpty() ? "sequence" : "row";
    return new Exhibit.Plot(title, timed ? "time" : counted, up, curves, dated, shadings);
  }

  private Exhibit.Curve curve(String name, int index) {
    List<Double> x = new ArrayList<>();
    List<Double> y = new ArrayList<>();
    for (Span span : spans) {
      x.add(x(span.from));
      y.add(span.swings.get(index).first);
      if (span.size() > 1) {
        x.add(x(span.to));
        y.add(span.swings.get(index).second);
      }
    }
    return new Exhibit.Curve(name, x, y);
  }

  private Exhibit.Shading shading(String name, Predicate<Span> marked) {
    List<Exhibit.Stretch> stretches = new ArrayList<>();
    boolean open = false;
    for (Span span : spans) {
      if (marked.test(span)) {
        double from = open ? stretches.remove(stretches.size() - 1).from() : x(span.from);
        stretches.add(new Exhibit.Stretch(from, x(span.to)));
      }
      open = marked.test(span);
    }
    return new Exhibit.Shading(name, stretches);
  }

  private double x(Place place) {
    return timed ? place.moment : (double) place.number;
  }
}

package dev.espalier.syntax;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.WorstErrors;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Counts the spans whose two ends and type are right, as conlleval does. */
final class SpanTally implements TagTally {
  private static final class Counts {
    long actual;
    long predicted;
    long right;

    List<Scores.Metric> metrics() {
      return List.of(
          metric("f1", 2 * right, actual + predicted),
          metric("precision", right, predicted),
          metric("recall", right, actual));
    }
  }

  /** Tags can be compared only in one scheme, and that of a file shows only at its end. */
  private static final class Reading {
    final Scheme scheme;
    long misfits;
    long wrong;

    Reading(Scheme scheme) {
      this.scheme = scheme;
    }
  }

  private final Counts all = new Counts();
  private final Map<String, Counts> types = new TreeMap<>();
  private final List<Reading> readings;
  private final WorstErrors worst =
      new WorstErrors("Sentences with the most errors", "Sentence", "Missed", "Spurious");
  private long tokens;

  /** Takes the scheme to assume of true tags that fit several. */
  SpanTally(Scheme expected) {
    readings =
        Stream.concat(Stream.of(expected), Scheme.OF_SPANS.stream())
            .distinct()
            .map(Reading::new)
            .toList();
  }

  @Override
  public void add(List<String> words, List<String> gold, List<String> predicted) {
    tokens += words.size();
    for (Reading reading : readings) {
      reading.misfits += reading.scheme.misfits(gold);
      reading.wrong += Scheme.differences(gold, reading.scheme.rewrite(predicted));
    }
    Set<Span> missed = new LinkedHashSet<>(Span.allIn(gold));
    missed.forEach(span -> count(span, counts -> counts.actual++));
    List<Span> spurious = new ArrayList<>();
    for (Span span : Span.allIn(predicted)) {
      count(span, counts -> counts.predicted++);
      if (missed.remove(span)) {
        count(span, counts -> counts.right++);
      } else {
        spurious.add(span);
      }
    }
    worst.add(
        missed.size() + spurious.size(),
        () -> List.of(String.join(" ", words), shown(missed, words), shown(spurious, words)));
  }

  private void count(Span span, Consumer<Counts> step) {
    step.accept(all);
    step.accept(types.computeIfAbsent(span.type(), unused -> new Counts()));
  }

  private static String shown(Collection<Span> spans, List<String> words) {
    return spans.stream()
        .map(span -> "[" + span.type() + " " + span.text(words) + "]")
        .collect(Collectors.joining(" "));
  }

  @Override
  public Scores scores() {
    Reading best = Collections.min(readings, Comparator.comparingLong(reading -> reading.misfits));
    List<Scores.Metric> metrics = new ArrayList<>(all.metrics());
    metrics.add(metric("accuracy", tokens - best.wrong, tokens));
    return new Scores(tokens, metrics);
  }

  private static Scores.Metric metric(String name, long part, long whole) {
    return new Scores.Metric(name, (double) part / Math.max(1, whole), true);
  }

  @Override
  public List<Exhibit> exhibits() {
    List<List<String>> rows = new ArrayList<>();
    types.forEach(
        (type, counts) -> {
          List<String> row = new ArrayList<>(List.of(type, String.valueOf(counts.actual)));
          counts
              .metrics()
              .forEach(each -> row.add(String.format(Locale.ROOT, "%.4f", each.value())));
          rows.add(row);
        });
    return List.of(
        new Exhibit.Listing(
            "Scores by type", List.of("Type", "Spans", "F1", "Precision", "Recall"), rows),
        worst.listing());
  }
}

package dev.espalier.syntax.internal.tag;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.WorstErrors;
import dev.espalier.toolkit.scoring.MatchCounts;
import dev.espalier.toolkit.scoring.Tally;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the spans whose two ends and type are right, as conlleval does. */
final class SpanTally implements Tally<TaggedWords, List<String>> {
  private static final Logger log = LoggerFactory.getLogger(SpanTally.class);

  /** Tags can be compared only in one scheme, and that of a file shows only at its end. */
  private static final class SchemeFit {
    final TagScheme scheme;
    long misfits;
    long wrong;

    SchemeFit(TagScheme scheme) {
      this.scheme = scheme;
    }
  }

  private final MatchCounts all = new MatchCounts();
  private final Map<String, MatchCounts> types = new TreeMap<>();
  private final List<SchemeFit> fits;
  private final WorstErrors worst =
      new WorstErrors("Sentences with the most errors", "Sentence", "Missed", "Spurious");
  private long tokens;

  /** Takes the scheme to assume of true tags that fit several. */
  SpanTally(TagScheme expected) {
    fits =
        Stream.concat(Stream.of(expected), TagScheme.OF_SPANS.stream())
            .distinct()
            .map(SchemeFit::new)
            .toList();
  }

  @Override
  public void add(TaggedWords sentence, List<String> predicted) {
    List<String> words = sentence.words();
    List<String> gold = sentence.tags();
    tokens += words.size();
    for (SchemeFit fit : fits) {
      fit.misfits += fit.scheme.misfits(gold);
      fit.wrong += TagScheme.differences(gold, fit.scheme.rewrite(predicted));
    }
    Set<Span> missed = new LinkedHashSet<>(Span.allIn(gold));
    List<Span> spurious = new ArrayList<>();
    for (Span span : Span.allIn(predicted)) {
      boolean isTrue = missed.remove(span);
      count(span, isTrue, true);
      if (!isTrue) {
        spurious.add(span);
      }
    }
    missed.forEach(span -> count(span, true, false));
    worst.add(
        missed.size() + spurious.size(),
        () -> List.of(String.join(" ", words), shown(missed, words), shown(spurious, words)));
  }

  private void count(Span span, boolean isTrue, boolean isPredicted) {
    all.add(isTrue, isPredicted);
    types.computeIfAbsent(span.type(), unused -> new MatchCounts()).add(isTrue, isPredicted);
  }

  private static String shown(Collection<Span> spans, List<String> words) {
    return spans.stream()
        .map(span -> "[" + span.type() + " " + span.text(words) + "]")
        .collect(Collectors.joining(" "));
  }

  @Override
  public Scores scores() {
    if (all.actual() == 0) {
      log.warn("no true tag marks a span, so F1 means nothing; the answers may be hidden");
    }
    SchemeFit best = Collections.min(fits, Comparator.comparingLong(fit -> fit.misfits));
    List<Scores.Metric> metrics = new ArrayList<>(all.metrics());
    double accuracy = (double) (tokens - best.wrong) / Math.max(1, tokens);
    metrics.add(new Scores.Metric("accuracy", accuracy, true));
    return new Scores(tokens, metrics);
  }

  @Override
  public List<Exhibit> exhibits() {
    List<List<String>> rows = new ArrayList<>();
    types.forEach(
        (type, counts) -> {
          List<String> row = new ArrayList<>(List.of(type, String.valueOf(counts.actual())));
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

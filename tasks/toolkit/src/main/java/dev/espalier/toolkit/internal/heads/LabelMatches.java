package dev.espalier.toolkit.internal.heads;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.toolkit.scoring.MatchCounts;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Precision, recall and F1 for each label that was true or predicted at least once. */
final class LabelMatches {
  /** Shorter numbers come first, so 2 is before 10. */
  static final Comparator<String> ORDER =
      Comparator.<String>comparingInt(
              label -> label.matches("\\d+") ? label.length() : Integer.MAX_VALUE)
          .thenComparing(Comparator.naturalOrder());

  private final Map<String, MatchCounts> labels = new LinkedHashMap<>();

  /** Adds one example. */
  void add(Set<String> truth, Set<String> answer) {
    Stream.concat(truth.stream(), answer.stream())
        .distinct()
        .forEach(
            label ->
                labels
                    .computeIfAbsent(label, unused -> new MatchCounts())
                    .add(truth.contains(label), answer.contains(label)));
  }

  double meanF1() {
    return labels.values().stream().mapToDouble(MatchCounts::f1).sorted().average().orElse(0);
  }

  Exhibit exhibit() {
    Map<String, Scores> scores = new LinkedHashMap<>();
    labels.entrySet().stream()
        .sorted(Map.Entry.comparingByKey(ORDER))
        .forEach(label -> scores.put(label.getKey(), scores(label.getValue())));
    return new Exhibit.LabelScores("Each label", scores);
  }

  private static Scores scores(MatchCounts counts) {
    Scores all = new Scores(counts.actual(), counts.metrics());
    return new Scores(
        all.count(),
        Stream.of("precision", "recall", "f1")
            .map(name -> new Scores.Metric(name, all.get(name), true))
            .toList());
  }
}

package dev.espalier.formats;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.layers.Vocabulary;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Scores predicted labels against true ones: accuracy, and F1 averaged over the labels. */
public final class LabelTally {
  private static final Logger log = LoggerFactory.getLogger(LabelTally.class);

  private final Vocabulary known;
  private final Map<String, Counts> labels = new TreeMap<>();

  private static final class Counts {
    long actual;
    long predicted;
    long right;
    final Map<String, Long> answers = new TreeMap<>();
  }

  /** Takes the labels that the model can give. Any other is always predicted wrongly. */
  public LabelTally(Vocabulary known) {
    this.known = known;
  }

  public void add(String actual, String predicted) {
    counts(actual).actual++;
    counts(actual).answers.merge(predicted, 1L, Long::sum);
    counts(predicted).predicted++;
    if (actual.equals(predicted)) {
      counts(actual).right++;
    }
  }

  private Counts counts(String label) {
    return labels.computeIfAbsent(label, unused -> new Counts());
  }

  /** The true labels that the model cannot give. */
  List<String> unseen() {
    return labels.keySet().stream().filter(label -> !known.contains(label)).toList();
  }

  public void warnOfUnseen() {
    List<String> unseen = unseen();
    if (!unseen.isEmpty()) {
      log.warn(
          "labels that training never saw count as wrong: {}{}",
          String.join(", ", unseen.subList(0, Math.min(unseen.size(), 5))),
          unseen.size() > 5 ? " and " + (unseen.size() - 5) + " more" : "");
    }
  }

  public Exhibit confusion(String title) {
    Map<String, Map<String, Long>> rows = new TreeMap<>();
    labels.forEach((label, counts) -> rows.put(label, Map.copyOf(counts.answers)));
    return new Exhibit.Confusion(title, rows);
  }

  /** F1 is a mean over the labels that were true or predicted at least once. */
  public Scores scores() {
    long count = labels.values().stream().mapToLong(label -> label.actual).sum();
    long right = labels.values().stream().mapToLong(label -> label.right).sum();
    double f1 =
        labels.values().stream()
            .mapToDouble(label -> 2.0 * label.right / (label.actual + label.predicted))
            .average()
            .orElse(0);
    return new Scores(
        count,
        List.of(
            new Scores.Metric("accuracy", (double) right / Math.max(1, count), true),
            new Scores.Metric("f1", f1, true)));
  }
}

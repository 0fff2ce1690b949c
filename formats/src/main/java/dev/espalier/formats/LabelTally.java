package dev.espalier.formats;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.layers.Vocabulary;
import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Scores predicted labels against true ones: accuracy, and F1 averaged over the labels. */
public final class LabelTally {
  private static final Logger log = LoggerFactory.getLogger(LabelTally.class);

  /** The most labels, or groups of them, that warnings name. */
  private static final int NAMED = 5;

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
          String.join(", ", unseen.subList(0, Math.min(unseen.size(), NAMED))),
          unseen.size() > NAMED ? " and " + (unseen.size() - NAMED) + " more" : "");
    }
  }

  /** Warns of training labels that are probably one label, typed in several ways. */
  public static void warnOfLookalikes(Collection<String> labels) {
    Map<String, Set<String>> groups = new TreeMap<>();
    for (String label : labels) {
      String key =
          Normalizer.normalize(label, Normalizer.Form.NFKC).replaceFirst("(?<=\\p{L})\\.$", "");
      groups.computeIfAbsent(folded(key), unused -> new TreeSet<>()).add(label);
    }
    groups.values().stream()
        .filter(group -> group.size() > 1)
        .limit(NAMED)
        .forEach(
            group ->
                log.warn(
                    "the labels {} differ only by {}, but are kept apart",
                    group,
                    difference(group)));
  }

  private static String difference(Set<String> lookalikes) {
    return lookalikes.stream().map(LabelTally::folded).distinct().count() == 1
        ? "case or spaces"
        : "a full stop or the form of their letters";
  }

  private static String folded(String label) {
    return label.toLowerCase(Locale.ROOT).replaceAll("[\\s\\p{Z}]", "");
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

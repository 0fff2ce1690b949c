package dev.espalier.core;

import dev.espalier.api.task.Scores;
import dev.espalier.core.internal.data.Corpus;
import dev.espalier.core.internal.data.Fold;
import dev.espalier.core.internal.repeats.Sample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The scores of one model over several {@link Training#seeds} or {@link Training#folds}. */
public record RepeatedScores(List<ModelInfo> runs) {
  public RepeatedScores {
    runs = List.copyOf(runs);
    if (runs.isEmpty()) {
      throw new IllegalArgumentException("there are no runs");
    }
  }

  /** Trains one after another on this thread, and closes each model. */
  public static RepeatedScores of(List<Training> runs) {
    List<ModelInfo> finished = new ArrayList<>();
    for (Training run : runs) {
      try (Model model = run.run()) {
        finished.add(model.info());
      }
    }
    return new RepeatedScores(finished);
  }

  /** The data to judge it by: {@code fold}, or else the first test set, or else {@code dev}. */
  public Optional<String> data() {
    Set<String> sets = runs.get(0).scores().keySet();
    return sets.contains(Fold.KEY)
        ? Optional.of(Fold.KEY)
        : sets.stream().min(Comparator.comparing(Corpus.DEV::equals));
  }

  /** The metrics that every run has on some data, the main one first. */
  public List<String> metrics(String data) {
    List<String> shared = new ArrayList<>(names(runs.get(0), data));
    runs.forEach(run -> shared.retainAll(names(run, data)));
    return List.copyOf(shared);
  }

  public double mean(String data, String metric) {
    return sample(data, metric).mean();
  }

  /** The standard deviation of the sample, which is NaN for a single run. */
  public double deviation(String data, String metric) {
    return sample(data, metric).deviation();
  }

  /**
   * How often noise alone would put two equally good models at least as far apart as these: by
   * Welch's t-test over seeds, or by Nadeau and Bengio's corrected paired one over the same folds.
   * It is NaN if either has a single run.
   */
  public double pValue(RepeatedScores other, String data, String metric) {
    if (!folds().equals(other.folds())) {
      throw new IllegalArgumentException("the two were not scored on the same folds");
    }
    Sample theirs = other.sample(data, metric);
    return folds().isEmpty()
        ? sample(data, metric).welch(theirs)
        : sample(data, metric).pairedOverFolds(theirs);
  }

  private List<String> folds() {
    return runs.stream().flatMap(run -> Stream.ofNullable(run.provenance().get(Fold.KEY))).toList();
  }

  private Sample sample(String data, String metric) {
    if (!metrics(data).contains(metric)) {
      throw new IllegalArgumentException("not every run has '" + metric + "' on '" + data + "'");
    }
    return new Sample(
        runs.stream()
            .map(run -> Objects.requireNonNull(run.scores().get(data)).get(metric))
            .toList());
  }

  private static List<String> names(ModelInfo run, String data) {
    return Stream.ofNullable(run.scores().get(data))
        .flatMap(scores -> scores.metrics().stream())
        .map(Scores.Metric::name)
        .toList();
  }
}

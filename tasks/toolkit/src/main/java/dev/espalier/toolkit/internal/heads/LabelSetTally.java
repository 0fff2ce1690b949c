package dev.espalier.toolkit.internal.heads;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.WorstErrors;
import dev.espalier.layers.Vocabulary;
import dev.espalier.toolkit.scoring.MatchCounts;
import dev.espalier.toolkit.scoring.Tally;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Scores the answers of a {@link LabelSetHead}, and finds the thresholds that would suit them. */
final class LabelSetTally implements Tally<Labelled, Prediction> {
  private static final Logger log = LoggerFactory.getLogger(LabelSetTally.class);

  private final Vocabulary known;
  private final Function<String, Set<String>> labelsOf;
  private final Tensor thresholds;
  private final ThresholdSearch search;
  private final MatchCounts pooled = new MatchCounts();
  private final LabelMatches byLabel = new LabelMatches();
  private final WorstErrors worst =
      new WorstErrors("The worst errors", "Input", "True", "Predicted");
  private final Set<String> unseen = new TreeSet<>();
  private long examples;
  private double overlaps;

  LabelSetTally(Vocabulary known, Function<String, Set<String>> labelsOf, Tensor thresholds) {
    this.known = known;
    this.labelsOf = labelsOf;
    this.thresholds = thresholds;
    search = new ThresholdSearch(known.size());
  }

  @Override
  public void add(Labelled example, Prediction prediction) {
    Set<String> truth = labelsOf.apply(example.label());
    Set<String> answer = LabelSetHead.chosen(prediction);
    pooled.add(truth, answer);
    byLabel.add(truth, answer);
    truth.stream().filter(label -> !known.contains(label)).forEach(unseen::add);
    long both = truth.stream().filter(answer::contains).count();
    long either = truth.size() + answer.size() - both;
    overlaps += either == 0 ? 1 : (double) both / either;
    examples++;

    double[] probabilities = LabelProbabilities.of(prediction);
    double error = 0;
    for (int id = 0; id < probabilities.length; id++) {
      boolean isTrue = truth.contains(known.symbol(id));
      search.add(id, probabilities[id], isTrue);
      error += isTrue ? 1 - probabilities[id] : probabilities[id];
    }
    worst.add(
        both == either ? 0 : error,
        () -> List.of(example.shown(), String.join(",", truth), prediction.text()));
  }

  @Override
  public Scores scores() {
    if (!unseen.isEmpty()) {
      log.warn(
          "{} labels that training never saw count as missed, such as {}",
          unseen.size(),
          unseen.stream().limit(5).toList());
    }
    return new Scores(
        examples,
        List.of(
            new Scores.Metric("f1", pooled.f1(), true),
            new Scores.Metric("macro_f1", byLabel.meanF1(), true),
            new Scores.Metric("jaccard", overlaps / Math.max(1, examples), true)));
  }

  @Override
  public List<Exhibit> exhibits() {
    return List.of(byLabel.exhibit(), worst.listing());
  }

  @Override
  public Map<Tensor, double[]> tuned() {
    return Map.of(thresholds, search.best());
  }
}

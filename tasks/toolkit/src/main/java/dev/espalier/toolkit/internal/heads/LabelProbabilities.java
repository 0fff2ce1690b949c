package dev.espalier.toolkit.internal.heads;

import dev.espalier.api.task.Prediction;
import dev.espalier.layers.Vocabulary;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Each label's probability. It is a view, since there may be thousands and most callers want one.
 */
final class LabelProbabilities extends AbstractMap<String, Double> {
  private final Vocabulary labels;
  private final double[] probabilities;

  LabelProbabilities(Vocabulary labels, double[] probabilities) {
    this.labels = labels;
    this.probabilities = probabilities;
  }

  /** The numbers behind a head's answer, by the labels' ids. They must not be changed. */
  static double[] of(Prediction answer) {
    return ((LabelProbabilities) Objects.requireNonNull(answer.fields().get("probabilities")))
        .probabilities;
  }

  @Override
  public Set<Map.Entry<String, Double>> entrySet() {
    Map<String, Double> all = new LinkedHashMap<>();
    for (int id = 0; id < probabilities.length; id++) {
      all.put(labels.symbol(id), probabilities[id]);
    }
    return Collections.unmodifiableMap(all).entrySet();
  }
}

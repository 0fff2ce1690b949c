package dev.espalier.translation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A translation so far, which shares its earlier words with the others that grew from them. */
final class Hypothesis {

  private final @Nullable Hypothesis before;
  final int word;
  final int length;
  final double logProbability;

  /** On each annotation, when the word was chosen. */
  final List<Double> attention;

  Hypothesis(@Nullable Hypothesis before, int word, double logProbability, List<Double> attention) {
    this.before = before;
    this.word = word;
    this.logProbability = logProbability;
    this.attention = attention;
    length = before == null ? 0 : before.length + 1;
  }

  static Hypothesis empty() {
    return new Hypothesis(null, TargetWords.END, 0, List.of());
  }

  /** For each word but the end, in order, the hypothesis that stopped at it. */
  List<Hypothesis> steps() {
    Deque<Hypothesis> steps = new ArrayDeque<>();
    for (Hypothesis step = this; step != null; step = step.before) {
      if (step.word != TargetWords.END) {
        steps.addFirst(step);
      }
    }
    return List.copyOf(steps);
  }
}

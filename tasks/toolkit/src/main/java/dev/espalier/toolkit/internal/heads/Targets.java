package dev.espalier.toolkit.internal.heads;

import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How much each example of a batch counts for each label, and how much against it. With neither
 * class weights nor a teacher, one of the two is 1 and the other 0.
 */
public final class Targets {
  private final int examples;
  private final int labels;
  private final IntToDoubleFunction weight;
  private final double[] yes;
  private final double[] no;

  Targets(int examples, int labels, Optional<double[]> classWeights) {
    this.examples = examples;
    this.labels = labels;
    weight = label -> classWeights.map(all -> all[label]).orElse(1.0);
    yes = new double[examples * labels];
    no = new double[yes.length];
  }

  /** [examples, labels]. */
  public Tensor yes(Scope scope) {
    return scope.constant(examples, labels, yes);
  }

  /** [examples, labels]. */
  public Tensor no(Scope scope) {
    return scope.constant(examples, labels, no);
  }

  /**
   * Adds a share of a choice among labels. An example of a heavy label counts against the others as
   * heavily.
   */
  void addChoice(int example, double[] probabilities, double share, IntPredicate judged) {
    double total =
        IntStream.range(0, labels)
            .mapToDouble(id -> weight.applyAsDouble(id) * probabilities[id])
            .sum();
    for (int id = 0; id < labels; id++) {
      double own = weight.applyAsDouble(id) * probabilities[id];
      add(example, id, share * own, judged.test(id) ? share * (total - own) : 0);
    }
  }

  /** Adds a share of a yes or no for each label. */
  void addSet(int example, double[] probabilities, double share, IntPredicate judged) {
    for (int id = 0; id < labels; id++) {
      double against = judged.test(id) ? 1 - probabilities[id] : 0;
      add(example, id, share * weight.applyAsDouble(id) * probabilities[id], share * against);
    }
  }

  private void add(int example, int label, double forIt, double againstIt) {
    yes[example * labels + label] += forIt;
    no[example * labels + label] += againstIt;
  }
}

package dev.espalier.cli.internal.training;

import dev.espalier.core.RepeatedScores;
import dev.espalier.core.Review;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One row of a comparison: a model with its options, and its run for each seed or fold. */
public record Arm(String name, List<Trial> trials) {
  public Arm {
    trials = List.copyOf(trials);
  }

  public static Arm of(Trial only) {
    return new Arm(only.info().model(), List.of(only));
  }

  public Trial first() {
    return trials.get(0);
  }

  public RepeatedScores scores() {
    return new RepeatedScores(trials.stream().map(Trial::info).toList());
  }

  /** The mean time of the runs that had any epochs. */
  public Optional<Duration> took() {
    List<Duration> times = trials.stream().flatMap(trial -> trial.took().stream()).toList();
    return times.stream().reduce(Duration::plus).map(sum -> sum.dividedBy(times.size()));
  }

  /** The most predictions that any run made in a second. */
  public Optional<Double> speed() {
    return trials.stream()
        .flatMap(trial -> trial.review().stream())
        .map(Review::speed)
        .max(Comparator.naturalOrder());
  }
}

package dev.espalier.cli.internal.report;

import dev.espalier.cli.internal.console.Text;
import dev.espalier.cli.internal.training.Arm;
import java.util.List;
import java.util.Optional;

/** Says which differences in a comparison are no larger than those between runs of one model. */
public final class Noise {
  private static final double LEVEL = 0.05;

  private Noise() {}

  /** A sentence for each arm after the best, if there were runs enough to tell. */
  public static List<String> verdicts(List<Arm> arms) {
    List<Arm> ranked = Standings.ranked(arms);
    return ranked.stream()
        .skip(1)
        .flatMap(arm -> Gap.between(arm, ranked.get(0)).stream())
        .map(Gap::verdict)
        .toList();
  }

  /** The names of the other arms that this one cannot be told from. */
  static List<String> alike(Arm arm, List<Arm> all) {
    return all.stream()
        .filter(other -> !other.name().equals(arm.name()))
        .filter(other -> Gap.between(arm, other).filter(Gap::isNoise).isPresent())
        .map(Arm::name)
        .toList();
  }

  /** How far one arm's main metric lies from another's. */
  private record Gap(Arm arm, Arm other, String data, String metric) {
    static Optional<Gap> between(Arm arm, Arm other) {
      if (arm.trials().size() == 1 || other.trials().size() != arm.trials().size()) {
        return Optional.empty();
      }
      String data = arm.scores().data().orElse("");
      return arm.scores().metrics(data).stream()
          .filter(other.scores().metrics(data)::contains)
          .findFirst()
          .map(metric -> new Gap(arm, other, data, metric));
    }

    double pValue() {
      return arm.scores().pValue(other.scores(), data, metric);
    }

    boolean isNoise() {
      return Double.isNaN(pValue()) || pValue() >= LEVEL;
    }

    String verdict() {
      double size = arm.scores().mean(data, metric) - other.scores().mean(data, metric);
      return Text.format(
          "%s against %s: %s %s %s, %s (p = %.3f)",
          arm.name(),
          other.name(),
          data,
          metric,
          (size < 0 ? "" : "+") + Text.number(size),
          isNoise() ? "within the noise" : "a significant difference",
          pValue());
    }
  }
}

package dev.espalier.anomaly;

import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import java.util.List;

/** What is known of a window. */
enum Label {
  NORMAL(1),
  ANOMALOUS(-1),
  UNKNOWN(0);

  /** The paper's y. */
  final int sign;

  Label(int sign) {
    this.sign = sign;
  }

  /** [labels, 1]. */
  static Tensor signs(Scope scope, List<Label> labels) {
    return scope.constant(
        labels.size(), 1, labels.stream().mapToDouble(label -> label.sign).toArray());
  }
}

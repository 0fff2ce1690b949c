package dev.espalier.cells.ef;

import static dev.espalier.api.Tensors.abs;
import static dev.espalier.api.Tensors.oneMinus;
import static dev.espalier.api.Tensors.relu;
import static dev.espalier.api.Tensors.sign;

import dev.espalier.api.Elementwise;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;

/** A row of weights as w⁺ - w⁻ (Remark 4), whose two sides an update keeps as its memory. */
record Sides(Tensor positive, Tensor negative) {
  /** The least share of the total that starts on both sides, since a zero could never grow. */
  private static final double LEAST_SLACK = 0.1;

  /** The remembered sides or, before a row's first update, two whose difference is the weight. */
  static Sides of(Tensor weight, State memory, double total) {
    Tensor fresh = oneMinus(sign(abs(memory.get(0)).plus(abs(memory.get(1))).rowSums()));
    Tensor slack =
        abs(weight)
            .rowSums()
            .negate()
            .plus(total)
            .apply(Elementwise.MAX, LEAST_SLACK * total)
            .times(0.5 / weight.columns());
    return new Sides(
        memory.get(0).plus(fresh.times(relu(weight).plus(slack))),
        memory.get(1).plus(fresh.times(relu(weight.negate()).plus(slack))));
  }

  /** Scales both sides to sum to the total. */
  Step normalised(double total) {
    Tensor share = positive.plus(negative).rowSums().times(1 / total);
    State sides = State.of(positive.dividedBy(share), negative.dividedBy(share));
    return new Step(sides.get(0).minus(sides.get(1)), sides);
  }
}

package dev.espalier.series;

import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.series.Scaling;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Converts between the data's units and the network's.
 *
 * @param answers of the targets, less their {@link Framing#base}
 */
record Standardizer(Framing framing, Scaling inputs, Scaling answers) {
  private static final String INPUTS = "input scaling";
  static final String ANSWERS = "answer scaling";

  /** How many digits of a deviation the network's 32 bits can be trusted for. */
  private static final int DIGITS = 5;

  static Standardizer empty(Framing framing, int features) {
    return new Standardizer(framing, Scaling.empty(features), Scaling.empty(1));
  }

  static Standardizer of(Framing framing, Preparation preparation) {
    return new Standardizer(
        framing, Scaling.of(preparation.table(INPUTS)), Scaling.of(preparation.table(ANSWERS)));
  }

  Map<String, List<String>> tables() {
    return Map.of(INPUTS, inputs.table(), ANSWERS, answers.table());
  }

  Standardizer withInputs(List<double[]> rows) {
    return new Standardizer(framing, inputs.including(rows), answers);
  }

  Standardizer withAnswer(Example example) {
    return new Standardizer(
        framing, inputs, answers.including(List.of(new double[] {answer(example)})));
  }

  /** The output that would be right. */
  double wanted(Example example) {
    return answers.scale(0, answer(example));
  }

  /** What an output predicts. */
  double restore(Example example, double output) {
    return framing.base(example, inputs) + answers.mean(0) + answers.deviation(0) * output;
  }

  Prediction prediction(Example example, double value) {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (!example.row().id().isEmpty()) {
      fields.put("id", example.row().id());
    }
    if (!example.row().time().isEmpty()) {
      fields.put("time", example.row().time());
    }
    fields.put(framing.forecasts() ? "next" : "value", value);
    return new Prediction(spell(value), fields);
  }

  String spell(double value) {
    if (!Double.isFinite(value) || answers.deviation(0) == 0) {
      return Double.toString(value);
    }
    int decimals = DIGITS - (int) Math.floor(Math.log10(answers.deviation(0)));
    return BigDecimal.valueOf(value)
        .setScale(decimals, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  private double answer(Example example) {
    return example.target() - framing.base(example, inputs);
  }
}

package dev.espalier.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.ComponentInfo;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import dev.espalier.core.TrainingListener;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * What training a narrow model came to. Its dropout is as by default.
 *
 * @param losses after each step, the mean of its epoch so far
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Run(double[] losses, List<String> predictions, double[] scores) {
  private static final double ROUNDING = 1e-3;
  private static final Map<String, Integer> SIZES =
      Map.of(
          "hidden",
          8,
          "embedding",
          8,
          "decoder-hidden",
          8,
          "window",
          3,
          "min-count",
          1,
          "segment-width",
          8,
          "epoch-words",
          0);

  static Training narrow(String runtime, String task, String model, Source data) {
    Espalier espalier = Espalier.builder().runtime(runtime).threads(1).build();
    Training training = espalier.train(task, model).on(data);
    for (String owner : List.of(task, model)) {
      for (ComponentInfo.Setting option : espalier.describe(owner).options()) {
        if (SIZES.containsKey(option.name())) {
          training.set(option.name(), SIZES.get(option.name()));
        }
      }
    }
    return training
        .set("train.batch", 4)
        .set("train.warmup", 0)
        .set("train.dev-share", 0)
        .set("train.pretrain-epochs", 1);
  }

  static Run of(Training training, Source data) {
    List<Double> losses = new ArrayList<>();
    training.listener(
        new TrainingListener() {
          @Override
          public void stepped(TrainingListener.Progress progress) {
            losses.add(progress.loss());
          }
        });
    try (Model model = training.run()) {
      return new Run(
          losses.stream().mapToDouble(Double::doubleValue).toArray(),
          predictions(model, data),
          model.evaluate(data).metrics().stream().mapToDouble(Scores.Metric::value).toArray());
    }
  }

  static List<String> predictions(Model model, Source data) {
    List<String> predictions = new ArrayList<>();
    model.predict(data, prediction -> predictions.add(prediction.text()));
    return predictions;
  }

  /**
   * Predictions may be numbers, so only their words must be the same. The scores judge the rest.
   */
  void assertMatches(Run cpu) {
    assertThat(losses)
        .as("the losses")
        .isNotEmpty()
        .containsExactly(cpu.losses, within(tolerance(cpu.losses)));
    assertThat(scores).as("the scores").containsExactly(cpu.scores, within(tolerance(cpu.scores)));
    assertThat(words()).as("the predictions").isNotEmpty().isEqualTo(cpu.words());
  }

  private static double tolerance(double[] values) {
    return ROUNDING * Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  private List<String> words() {
    return predictions.stream()
        .map(text -> text.replaceAll("-?\\d+\\.\\d+(E-?\\d+)?", "#"))
        .toList();
  }
}

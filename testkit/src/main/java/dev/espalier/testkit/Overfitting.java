package dev.espalier.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.core.ComponentInfo;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import dev.espalier.core.TrainingListener;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;

/**
 * Trains on a problem in one batch, with narrow layers, a steady rate and no dropout, so that the
 * loss shows learning alone.
 */
final class Overfitting {
  static final int MOST_EPOCHS = 60;

  /** A clear fall takes off this share of the first loss. */
  private static final double FALL = 0.2;

  private static final Set<String> WIDTHS = Set.of("hidden", "embedding");

  private final Espalier espalier;
  private final Problem problem;
  private final Map<String, String> settings = new HashMap<>();

  /** A model, for the caller to close, and the loss of each of its epochs. */
  record Result(Model model, List<Double> losses) implements AutoCloseable {
    @Override
    public void close() {
      model.close();
    }
  }

  Overfitting(Espalier espalier, Problem problem) {
    this.espalier = espalier;
    this.problem = problem;
    settings.putAll(
        Map.of(
            "train.dev-share", "0",
            "train.optimizer", "adam",
            "train.rate", "0.03",
            "train.schedule", "constant",
            "train.warmup", "0",
            "train.patience", "0",
            "train.pretrain", ""));
    for (String owner : List.of(problem.task(), problem.model())) {
      for (ComponentInfo.Setting option : espalier.describe(owner).options()) {
        if (WIDTHS.contains(option.name())) {
          settings.put(option.name(), "8");
        } else if (option.name().endsWith("dropout")) {
          settings.put(option.name(), "0");
        }
      }
    }
    settings.putAll(problem.settings());
  }

  Map<String, String> settings() {
    return settings;
  }

  Result train(int epochs) {
    List<Double> losses = new ArrayList<>();
    return new Result(training(epochs, losses).run(), losses);
  }

  /** Asserts that the loss clearly falls, and returns the epochs that it takes. */
  int epochsToLearn() {
    List<Double> losses = new ArrayList<>();
    try {
      training(MOST_EPOCHS, losses).cancelWhen(() -> hasFallen(losses)).run().close();
    } catch (CancellationException learned) {
      return losses.size();
    }
    assertThat(losses).as("the losses").matches(Overfitting::hasFallen, "fall by a fifth");
    return losses.size();
  }

  private static boolean hasFallen(List<? extends Double> losses) {
    return !losses.isEmpty()
        && losses.get(losses.size() - 1) < losses.get(0) - FALL * Math.abs(losses.get(0));
  }

  private Training training(int epochs, List<Double> losses) {
    Training training = espalier.train(problem.task(), problem.model()).on(problem.examples());
    settings.forEach(training::set);
    return training
        .set("train.epochs", epochs)
        .listener(
            new TrainingListener() {
              @Override
              public void epochEnded(TrainingListener.Epoch epoch) {
                losses.add(epoch.last().loss());
              }
            });
  }
}

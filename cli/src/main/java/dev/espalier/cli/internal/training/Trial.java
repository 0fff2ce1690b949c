package dev.espalier.cli.internal.training;

import dev.espalier.cli.internal.console.Console;
import dev.espalier.cli.internal.console.ExitStatus;
import dev.espalier.cli.internal.console.ProgressBar;
import dev.espalier.core.Model;
import dev.espalier.core.ModelInfo;
import dev.espalier.core.Review;
import dev.espalier.core.Training;
import dev.espalier.core.TrainingListener;
import dev.espalier.core.TrainingListener.Epoch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * What is known of one model's run once it is over.
 *
 * @param epochs of each model that trained, a pretrained one first. Those before a resumption are
 *     absent, and a run that had finished already has no entry.
 */
public record Trial(ModelInfo info, Map<String, List<Epoch>> epochs, Optional<Review> review) {
  /**
   * Trains, showing the progress.
   *
   * @param ifStopped what to tell a user who stops it
   */
  public static Trial run(Training training, Console console, boolean reviewed, String ifStopped) {
    List<Review> reviews = new ArrayList<>();
    if (reviewed) {
      training.review(reviews::add);
    }
    try (Interruption interruption = new Interruption()) {
      EpochRecorder recorder = new EpochRecorder(new ProgressBar(console), interruption::arm);
      try (Model model = training.listener(recorder).cancelWhen(interruption::isRequested).run()) {
        return new Trial(model.info(), recorder.epochs, reviews.stream().findFirst());
      } catch (CancellationException e) {
        // The JVM ends as soon as the interruption is closed.
        console.fail(ExitStatus.FAILED, e.getMessage() + "; " + ifStopped);
        throw e;
      }
    }
  }

  /** Trains a model that is not kept, and shows nothing. */
  public static Trial quietly(Training training, boolean reviewed) {
    List<Review> reviews = new ArrayList<>();
    if (reviewed) {
      training.review(reviews::add);
    }
    EpochRecorder recorder = new EpochRecorder(new TrainingListener() {}, () -> {});
    try (Model model = training.listener(recorder).run()) {
      return new Trial(model.info(), recorder.epochs, reviews.stream().findFirst());
    }
  }

  /** Whether resuming found the finished model, so that nothing was trained or written. */
  public boolean wasFinished() {
    return epochs.isEmpty();
  }

  /** The time of its epochs, the scoring after each included, if it had any. */
  public Optional<Duration> took() {
    return epochs.values().stream().flatMap(List::stream).map(Epoch::took).reduce(Duration::plus);
  }

  private static final class EpochRecorder implements TrainingListener {
    private final TrainingListener display;
    private final Runnable onStart;
    private final Map<String, List<Epoch>> epochs = new LinkedHashMap<>();
    private List<Epoch> current = new ArrayList<>();

    EpochRecorder(TrainingListener display, Runnable onStart) {
      this.onStart = onStart;
      this.display = display;
    }

    @Override
    public void started(Start start) {
      current = new ArrayList<>();
      epochs.put(start.model(), current);
      onStart.run();
      display.started(start);
    }

    @Override
    public void stepped(Progress progress) {
      display.stepped(progress);
    }

    @Override
    public void epochEnded(Epoch epoch) {
      current.add(epoch);
      display.epochEnded(epoch);
    }
  }
}

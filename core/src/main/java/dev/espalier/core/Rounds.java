package dev.espalier.core;

import dev.espalier.api.task.CountingTask;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.core.internal.training.RoundFile;
import dev.espalier.core.internal.training.RoundsRun;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The steps of training on data in parts, for a caller that moves bytes between machines. Each
 * machine makes its own from the same {@link Training}. Every array is an ordinary model file.
 *
 * <p>Take the {@link #outline} of one part, {@link #count} every part, and {@link #start} from the
 * sum. Then, {@link #total} times, {@link #train} on every part and {@link #average} the results.
 */
public final class Rounds {
  /**
   * How far a model has come.
   *
   * @param examples how many it learned from in its last round
   * @param loss their mean
   */
  public record Status(int rounds, long examples, double loss) {}

  private final RoundsRun run;

  Rounds(RoundsRun run) {
    this.run = run;
  }

  /** How many rounds the run has. */
  public int total() {
    return run.total();
  }

  /** See {@link CountingTask#outline}. */
  public Preparation outline(List<Source> sample) {
    return run.outline(sample);
  }

  public Counts count(List<Source> part, Preparation outline) {
    return run.count(part, outline);
  }

  /**
   * Returns the untrained model. Only this step reads files that options name, such as vectors.
   *
   * @param origins facts about the data, for the model's provenance
   */
  public byte[] start(Counts sum, Preparation outline, Map<String, String> origins) {
    return run.start(sum, outline, origins);
  }

  /**
   * Returns the model after its next round: one pass over some data, with a fresh optimizer.
   *
   * @param part gives each machine its own shuffling and dropout
   * @throws DivergenceException if the loss or the gradient stays non-finite
   */
  public byte[] train(byte[] model, List<Source> data, int part) {
    return run.train(model, data, part);
  }

  /** The mean of two results of one round, or of two such means, weighed by their examples. */
  public static byte[] average(byte[] one, byte[] other) {
    return RoundFile.read(one).average(RoundFile.read(other)).file().bytes();
  }

  public static Status status(byte[] model) {
    RoundFile.Progress progress = RoundFile.read(model).progress();
    return new Status(progress.rounds(), progress.examples(), progress.loss());
  }

  /** Says why a run that began with {@code start} cannot go on from a model, if it cannot. */
  public Optional<String> difference(byte[] model, byte[] start) {
    return run.difference(model, start);
  }
}

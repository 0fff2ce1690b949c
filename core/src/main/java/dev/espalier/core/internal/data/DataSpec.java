package dev.espalier.core.internal.data;

import com.google.common.primitives.Longs;
import dev.espalier.api.task.Source;
import dev.espalier.core.ModelInfo;
import java.util.List;
import java.util.Optional;

/**
 * Where a run's examples come from.
 *
 * @param seed decides what generators make and which examples are held out
 * @param seedGiven whether the user chose it, or else it is the run's
 * @param fold the part of the training examples to score on instead, in cross-validation
 */
public record DataSpec(
    List<Source> train,
    List<Source> dev,
    List<Source> test,
    long seed,
    boolean seedGiven,
    Optional<Fold> fold) {
  /** The key in a model's provenance, which has it only if it is not the run's seed. */
  public static final String SEED_KEY = "data seed";

  public DataSpec {
    train = List.copyOf(train);
    dev = List.copyOf(dev);
    test = List.copyOf(test);
  }

  /** The seed of the data that a model was trained on. */
  public static long seedOf(ModelInfo model) {
    Long own = Longs.tryParse(model.provenance().getOrDefault(SEED_KEY, ""));
    return own == null ? model.seed() : own;
  }

  public boolean isEmpty() {
    return train.isEmpty() && dev.isEmpty() && test.isEmpty();
  }
}

package dev.espalier.core.internal.training;

import com.google.common.collect.Maps;
import dev.espalier.core.DivergenceException;
import dev.espalier.core.internal.data.Split;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Parameter;
import dev.espalier.core.internal.store.Weights;
import dev.espalier.core.internal.wiring.TrainOptions;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Trains a model a second time, on the examples that it held out too. The first time gives the dev
 * scores, the number of epochs, and whatever is tuned and not learned.
 */
final class Refit<E> {
  private static final Logger log = LoggerFactory.getLogger(Refit.class);

  private final RunSpec spec;
  private final Trainer.Stage<E> first;
  private final Split<E> data;
  private final Weights start;

  /** Is made before the first training, to keep the weights that this starts from. */
  Refit(RunSpec spec, Trainer.Stage<E> first, Split<E> data) {
    this.spec = spec;
    this.first = first;
    this.data = data;
    Engine engine = first.instance().engine();
    Set<String> learned =
        engine.declared().stream()
            .filter(Parameter::trainable)
            .map(Parameter::path)
            .collect(Collectors.toSet());
    start = new Weights(Maps.filterKeys(Weights.of(engine).arrays(), learned::contains));
  }

  /** A user's own dev data is never trained on, and a first model or a teacher has not seen any. */
  static boolean applies(RunSpec spec, TrainOptions options, Split<?> data) {
    return options.refit()
        && options.epochs() > 0
        && spec.data().dev().isEmpty()
        && !data.dev().isEmpty()
        && options.pretrain().isEmpty()
        && spec.teacher().isEmpty();
  }

  /** Returns the weights to keep. It writes no checkpoint, so a resumed run begins it anew. */
  Weights after(Trainer<E> trained) {
    // A run that resumes with fewer epochs than it has had asks for its best so far.
    if (trained.history().epochs() > first.epochs()) {
      return trained.best();
    }
    trained.best().assignTo(first.instance().engine());
    start.assignTo(first.instance().engine());
    Trainer.Stage<E> again =
        new Trainer.Stage<>(
            first.model() + " again",
            first.instance(),
            first.optimizer(),
            trained.history().bestEpoch(),
            first.seconds(),
            false);
    Trainer<E> trainer =
        new Trainer<>(spec, again, data.withDevPutBack(), new Checkpoints(null, Map.of()));
    try {
      trainer.train(Optional.empty(), true);
      return trainer.best();
    } catch (DivergenceException e) {
      log.warn("the first model is kept, since in the second {}", e.getMessage());
      return trained.best();
    }
  }
}

package dev.espalier.core;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import dev.espalier.core.internal.inference.ExclusiveUse;
import dev.espalier.core.internal.model.ModelInstance;
import java.util.ConcurrentModificationException;
import java.util.function.Function;

/**
 * One sequence that a {@link Model} reads an element at a time. It holds that sequence's state,
 * which does not grow, and nothing that needs closing. A model may have any number of feeds, but
 * only one thread at a time may use each.
 *
 * @param <I> one element: a token or a reading
 */
public final class Feed<I> {
  private final ModelInstance<?> instance;
  private final Function<I, Prediction> sequence;
  private final ExclusiveUse use = new ExclusiveUse("feed");

  Feed(ModelInstance<?> instance, Function<I, Prediction> sequence) {
    this.instance = instance;
    this.sequence = sequence;
  }

  /**
   * Reads one more element, and answers for the sequence so far.
   *
   * @throws BadInputException if the element does not fit the model. The state is then unchanged.
   * @throws ConcurrentModificationException if another thread is using this feed
   */
  public Prediction next(I element) {
    return use.run(() -> instance.infer(() -> sequence.apply(element)));
  }
}

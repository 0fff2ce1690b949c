package dev.espalier.toolkit.scoring;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Scores a network by handing each of its answers to a {@link Tally}.
 *
 * @param gold takes the truth from an example. It sees a whole batch before the network does, so
 *     may refuse a faulty example.
 * @param network gives an answer for each example of a batch, in order
 */
public record TallyScorer<E, G, A>(
    Function<E, G> gold, Function<List<E>, List<A>> network, Tally<? super G, A> tally)
    implements Scorer<E> {
  /** For a tally that takes the examples as they are. */
  public static <E, A> Scorer<E> of(Function<List<E>, List<A>> network, Tally<? super E, A> tally) {
    return new TallyScorer<E, E, A>(Function.identity(), network, tally);
  }

  @Override
  public void add(List<E> batch) {
    List<G> truths = batch.stream().map(gold).toList();
    List<A> answers = network.apply(batch);
    for (int i = 0; i < batch.size(); i++) {
      tally.add(truths.get(i), answers.get(i));
    }
  }

  @Override
  public Scores scores() {
    return tally.scores();
  }

  @Override
  public List<Exhibit> exhibits() {
    return tally.exhibits();
  }

  @Override
  public Map<Tensor, double[]> tuned() {
    return tally.tuned();
  }
}

package dev.espalier.text;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The last layer of a network, which turns a vector for each document into its answer. */
interface Head {
  String ANSWERS = "answers";

  static Counts count(List<? extends Example> part) {
    return Counts.of(ANSWERS, part.stream().map(Example::label));
  }

  /** The different answers that {@link #count} saw. */
  static Set<String> answers(Counts total) {
    return total.table(ANSWERS).keySet();
  }

  /** The [1, 1] mean loss. */
  Tensor loss(Tensor vectors, List<String> answers);

  List<Prediction> predict(Tensor vectors);

  Tally tally();

  /** Scores the answers of a network that ends in this head. */
  default <E extends Example> Scorer<E> scorer(Function<List<E>, List<Prediction>> network) {
    Tally tally = tally();
    return new Scorer<>() {
      @Override
      public void add(List<E> batch) {
        List<Prediction> answers = network.apply(batch);
        for (int i = 0; i < batch.size(); i++) {
          tally.add(batch.get(i), answers.get(i));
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
    };
  }

  /** Compares predictions with the right answers. */
  interface Tally {
    void add(Example example, Prediction prediction);

    Scores scores();

    List<Exhibit> exhibits();
  }
}

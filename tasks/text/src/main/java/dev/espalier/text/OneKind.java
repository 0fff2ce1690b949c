package dev.espalier.text;

import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Incremental;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** A network for texts or for images, which refuses examples of the other kind. */
record OneKind<E extends Example>(
    Class<E> kind, Network<E> network, Supplier<Function<String, Prediction>> feeds)
    implements Network<Example>, Incremental<String> {
  static <E extends Example> List<E> all(Class<E> kind, List<Example> examples) {
    for (Example example : examples) {
      if (!kind.isInstance(example)) {
        String wanted = kind == Image.class ? "images in IDX files" : "texts";
        throw example.error("the model is for " + wanted, "give only those");
      }
    }
    return examples.stream().map(kind::cast).toList();
  }

  @Override
  public void check(Example example) {
    all(kind, List.of(example)).forEach(network::check);
  }

  @Override
  public List<Batch> batches(List<Example> examples, Batching batching) {
    return network.batches(all(kind, examples), batching);
  }

  @Override
  public Scorer<Example> scorer() {
    Scorer<E> scorer = network.scorer();
    return new Scorer<>() {
      @Override
      public void add(List<Example> batch) {
        scorer.add(all(kind, batch));
      }

      @Override
      public Scores scores() {
        return scorer.scores();
      }

      @Override
      public List<Exhibit> exhibits() {
        return scorer.exhibits();
      }
    };
  }

  @Override
  public List<Prediction> predict(List<Example> batch) {
    return network.predict(all(kind, batch));
  }

  @Override
  public Class<String> element() {
    return String.class;
  }

  @Override
  public Function<String, Prediction> start() {
    return feeds.get();
  }
}

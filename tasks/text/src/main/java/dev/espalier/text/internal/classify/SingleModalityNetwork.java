package dev.espalier.text.internal.classify;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Embeddable;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Incremental;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Vectors;
import dev.espalier.text.internal.images.Image;
import dev.espalier.toolkit.internal.heads.Labelled;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A network for texts or for images, which refuses examples of the other kind. It must pass on
 * every method, the default ones too, and a test holds it to that.
 */
record SingleModalityNetwork<E extends Labelled>(
    Class<E> kind, Network<E> network, Supplier<Function<String, Prediction>> feeds)
    implements Network<Labelled>, Embeddable<Labelled>, Incremental<String> {
  static <E extends Labelled> List<E> all(Class<E> kind, List<Labelled> examples) {
    for (Labelled example : examples) {
      if (!kind.isInstance(example)) {
        String wanted = kind == Image.class ? "images in IDX files" : "texts";
        throw example.error("the model is for " + wanted, "give only those");
      }
    }
    return examples.stream().map(kind::cast).toList();
  }

  @Override
  public void check(Labelled example) {
    all(kind, List.of(example)).forEach(network::check);
  }

  @Override
  public List<Batch> batches(List<Labelled> examples, Batching batching) {
    return network.batches(all(kind, examples), batching);
  }

  @Override
  public Map<Tensor, double[]> calibrate(List<Labelled> training, int epochs) {
    return network.calibrate(all(kind, training), epochs);
  }

  @Override
  public List<Exhibit> overview(List<Labelled> training) {
    return network.overview(all(kind, training));
  }

  @Override
  public Scorer<Labelled> scorer() {
    return new CheckedScorer<>(kind, network.scorer());
  }

  @Override
  public List<Prediction> predict(List<Labelled> batch) {
    return network.predict(all(kind, batch));
  }

  @Override
  @SuppressWarnings("unchecked") // The networks of both kinds embed their own examples.
  public List<Vectors> vectors(List<Labelled> batch) {
    return ((Embeddable<E>) network).vectors(all(kind, batch));
  }

  @Override
  public Class<String> element() {
    return String.class;
  }

  @Override
  public Function<String, Prediction> start() {
    return feeds.get();
  }

  private record CheckedScorer<E extends Labelled>(Class<E> kind, Scorer<E> scorer)
      implements Scorer<Labelled> {
    @Override
    public void add(List<Labelled> batch) {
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

    @Override
    public Map<Tensor, double[]> tuned() {
      return scorer.tuned();
    }
  }
}

package dev.espalier.text.internal.images;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Embeddable;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Vectors;
import dev.espalier.toolkit.internal.documents.TextOptions;
import dev.espalier.toolkit.internal.encoding.PooledEncoder;
import dev.espalier.toolkit.internal.heads.LabelHead;
import dev.espalier.toolkit.scoring.TallyScorer;
import java.util.List;

/** Encodes each image as a sequence of pixels, and labels it. */
public final class ImageNetwork implements Network<Image>, Embeddable<Image> {
  private final Parameters parameters;
  private final PixelSteps steps;
  private final PooledEncoder encoder;
  private final LabelHead head;

  public ImageNetwork(
      Parameters parameters,
      Components components,
      ImageOptions images,
      TextOptions options,
      Preparation preparation) {
    this.parameters = parameters;
    steps = new PixelSteps(images, preparation);
    Shape shape = new Shape(steps.width(), options.hidden());
    Encoder model = components.create(Encoder.class, components.model(), "encoder", shape);
    if (model.structure() != Encoder.Structure.NONE) {
      throw new BadInputException(
          "'"
              + components.model()
              + "' needs trees, and an image has none; choose a model that reads plain sequences");
    }
    encoder = new PooledEncoder(parameters, model, options.pooling(), options.outputDropout());
    head = new LabelHead(parameters, encoder.width(), preparation);
  }

  @Override
  public void check(Image image) {
    steps.check(image);
  }

  @Override
  public List<Batch> batches(List<Image> examples, Batching batching) {
    return batching.shuffled(examples, image -> image.pixels().length, this::loss);
  }

  private Tensor loss(List<Image> batch) {
    Sequences input = steps.of(batch, parameters.scope());
    return encoder.loss(input, vectors -> head.lossOn(vectors, batch));
  }

  @Override
  public Scorer<Image> scorer() {
    return TallyScorer.of(this::predict, head.tally());
  }

  @Override
  public List<Prediction> predict(List<Image> batch) {
    return head.predict(encoder.vectors(steps.of(batch, parameters.scope())));
  }

  @Override
  public List<Vectors> vectors(List<Image> batch) {
    return encoder.embed(steps.of(batch, parameters.scope()));
  }
}

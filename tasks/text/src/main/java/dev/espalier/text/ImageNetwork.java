package dev.espalier.text;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scorer;
import dev.espalier.layers.Pooling;
import java.util.List;

/** Encodes each image as a sequence of pixels, and labels it. */
final class ImageNetwork implements Network<Image> {
  private final Parameters parameters;
  private final PixelSteps steps;
  private final Encoder encoder;
  private final Pooling pooling;
  private final double dropout;
  private final LabelHead head;

  ImageNetwork(
      Parameters parameters,
      Components components,
      ClassifyOptions options,
      Preparation preparation) {
    this.parameters = parameters;
    steps = new PixelSteps(options.images(), preparation);
    Shape shape = new Shape(steps.width(), options.text().hidden());
    encoder = components.create(Encoder.class, components.model(), "encoder", shape);
    if (encoder.structure() != Encoder.Structure.NONE) {
      throw new BadInputException(
          "'"
              + components.model()
              + "' needs trees, and an image has none; choose a model that reads plain sequences");
    }
    pooling = Pooling.of(options.text().pooling(), parameters.child("pooling"), encoder.width());
    dropout = options.text().outputDropout();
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
    List<String> labels = batch.stream().map(Image::label).toList();
    Sequences input = steps.of(batch, parameters.scope());
    return encoder.encode(input).loss(encoding -> head.loss(pool(encoding, input), labels));
  }

  @Override
  public Scorer<Image> scorer() {
    return head.scorer(this::predict);
  }

  @Override
  public List<Prediction> predict(List<Image> batch) {
    Sequences input = steps.of(batch, parameters.scope());
    return head.predict(pool(encoder.encode(input), input));
  }

  private Tensor pool(Encoding encoding, Sequences input) {
    return pooling.apply(encoding, input.packing()).dropout(dropout);
  }
}

package dev.espalier.anomaly;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.formats.series.Scaling;
import dev.espalier.layers.Pooling;
import java.util.List;
import java.util.function.UnaryOperator;

/** Figure 2: makes one vector of features of each window. */
final class WindowEncoder {
  private final Encoder encoder;
  private final Pooling pooling;
  private final Scaling scaling;

  WindowEncoder(
      Parameters parameters, Components components, AnomalyOptions options, Scaling scaling) {
    this.scaling = scaling;
    encoder =
        (options.orthogonal() ? components.declaring(Orthonormal::new) : components)
            .create(
                Encoder.class,
                options.cell(),
                "encoder",
                new Shape(scaling.columns(), options.hidden()));
    if (encoder.structure() != Encoder.Structure.NONE) {
      throw new BadInputException(
          "'"
              + options.cell()
              + "' needs a tree over each sequence, and a series has none; set cell to a model that reads plain sequences");
    }
    pooling = Pooling.of(options.pooling(), parameters.child("pooling"), encoder.width());
  }

  int width() {
    return encoder.width();
  }

  /** [examples, width]. */
  Tensor features(Scope scope, List<Example> examples) {
    Sequences input = input(scope, examples);
    return pooling.apply(encoder.encode(input), input.packing());
  }

  /** A loss on the features, and on any auxiliary ones that the encoder offers. */
  Tensor loss(Scope scope, List<Example> examples, UnaryOperator<Tensor> ofFeatures) {
    Sequences input = input(scope, examples);
    return encoder
        .encode(input)
        .loss(encoding -> ofFeatures.apply(pooling.apply(encoding, input.packing())));
  }

  private Sequences input(Scope scope, List<Example> examples) {
    return scaling.batch(scope, examples.stream().map(Example::steps).toList());
  }
}

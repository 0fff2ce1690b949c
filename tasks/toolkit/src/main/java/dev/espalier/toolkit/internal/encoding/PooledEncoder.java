package dev.espalier.toolkit.internal.encoding;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Vectors;
import dev.espalier.layers.Pooling;
import dev.espalier.layers.RunningEncoder;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** An encoder, and the pooling that makes one vector of each sequence's states. */
public final class PooledEncoder {
  private final Encoder encoder;
  private final Pooling pooling;
  private final double dropout;

  /**
   * Declares any parameters of the pooling under {@code pooling}, below the task's.
   *
   * @param dropout on the pooled vectors
   */
  public PooledEncoder(Parameters parameters, Encoder encoder, Pooling.Kind kind, double dropout) {
    this.encoder = encoder;
    this.dropout = dropout;
    pooling = Pooling.of(kind, parameters.child("pooling"), encoder.width());
  }

  public int width() {
    return encoder.width();
  }

  public Encoder.Structure structure() {
    return encoder.structure();
  }

  /** [sequences, width]. */
  public Tensor vectors(Sequences input) {
    return pool(encode(input), input);
  }

  /** The pooled vector and the states of each sequence. */
  public List<Vectors> embed(Sequences input) {
    Encoding encoding = encode(input);
    return Vectors.of(pool(encoding, input), encoding.tokens(), input.packing());
  }

  /** The loss to train on, given that of the vectors. It includes any auxiliary encodings. */
  public Tensor loss(Sequences input, UnaryOperator<Tensor> ofVectors) {
    return encode(input).loss(encoding -> ofVectors.apply(pool(encoding, input)));
  }

  /** The first half of {@link #vectors}, for a caller that needs more of the encoding. */
  public Encoding encode(Sequences input) {
    return encoder.encode(input);
  }

  /** The second half of {@link #vectors}. */
  public Tensor pool(Encoding encoding, Sequences input) {
    return pooling.apply(encoding, input.packing()).dropout(dropout);
  }

  /** Takes one piece after another of a single sequence, and gives the vector of all so far. */
  public Function<Sequences, Tensor> running() {
    RunningEncoder running = new RunningEncoder(encoder);
    return pooling.running().compose(running::next);
  }
}

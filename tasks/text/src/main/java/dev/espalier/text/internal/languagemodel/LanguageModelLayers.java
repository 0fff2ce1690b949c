package dev.espalier.text.internal.languagemodel;

import static dev.espalier.api.Tensors.square;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Vectors;
import dev.espalier.formats.WordEmbedder;
import dev.espalier.layers.Dropout;
import dev.espalier.layers.Embedding;
import dev.espalier.layers.Linear;
import dev.espalier.layers.RunningEncoder;
import dev.espalier.toolkit.internal.encoding.MeanVectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The layers of a language model. Embedding dropout and the two penalties follow Merity, Keskar and
 * Socher, "Regularizing and Optimizing LSTM Language Models".
 */
final class LanguageModelLayers {
  private final LanguageModelOptions options;
  private final Embedding embedding;
  private final Encoder encoder;
  private final Softmax softmax;

  LanguageModelLayers(
      Parameters parameters, LanguageModelOptions options, Lexicon lexicon, Encoder encoder) {
    this.options = options;
    this.encoder = encoder;
    embedding =
        new Embedding(
            parameters.child("embedding"),
            lexicon.vocabulary().size(),
            options.embedding(),
            WordEmbedder.initializer(options.vectors(), lexicon.vocabulary()));
    softmax = softmax(parameters, lexicon);
  }

  private Softmax softmax(Parameters parameters, Lexicon lexicon) {
    int tokens = lexicon.vocabulary().size();
    Parameters head = parameters.child("output");
    Embedding output =
        options.tied()
            ? embedding
            : new Embedding(head, tokens, encoder.width(), Initializer.uniform(0.1));
    // Starting as the unigram model spares the first updates from learning it.
    Tensor bias =
        head.create("bias", 1, tokens, (rows, columns, random) -> lexicon.logFrequencies());
    Softmax single = context -> output.score(context).plus(bias);
    if (options.softmaxes() > 1) {
      return new MixtureOfSoftmaxes(
          parameters.child("mixture"),
          encoder.width(),
          output.width(),
          options.softmaxes(),
          single);
    }
    if (output.width() == encoder.width()) {
      return single;
    }
    Linear projection = Linear.of(parameters.child("projection"), encoder.width(), output.width());
    return encoded -> single.scores(projection.apply(encoded));
  }

  /** For the start of a text. */
  TextState freshState() {
    return new TextState(new RunningEncoder(encoder), options.span());
  }

  /** Encodes tokens, going on from {@code state} and leaving in it the state that they lead to. */
  Tensor read(int[] ids, TextState state) {
    return state.next(new Sequences(embed(ids), Packing.of(ids.length)));
  }

  int width() {
    return encoder.width();
  }

  /** The state after each token of texts that each follow {@code start}. */
  List<Vectors> vectors(int start, List<int[]> texts) {
    int[] ids =
        texts.stream()
            .flatMapToInt(text -> IntStream.concat(IntStream.of(start), Arrays.stream(text)))
            .toArray();
    Packing started = Packing.of(texts.stream().mapToInt(text -> text.length + 1).toArray());
    int[] own = Arrays.stream(started.shifted(1)).filter(row -> row >= 0).toArray();
    return MeanVectors.of(
        encoder.encode(new Sequences(embed(ids), started)).tokens().gather(own),
        Packing.of(texts.stream().mapToInt(text -> text.length).toArray()));
  }

  /** [n, width] → [n, tokens]: unnormalised log-probabilities of what follows. */
  Tensor scores(Tensor encoded) {
    return softmax.scores(encoded);
  }

  /** Returns [targets.length, 1], in nats. */
  Tensor losses(int[] inputs, int[] targets, TextState state) {
    return softmax.losses(read(inputs, state), targets);
  }

  /** The losses of texts that each follow {@code start}, in one pass. None may be empty. */
  List<double[]> lossesOfEach(int start, List<int[]> texts) {
    if (texts.isEmpty()) {
      return List.of();
    }
    Packing packing = Packing.of(texts.stream().mapToInt(text -> text.length).toArray());
    int[] targets = texts.stream().flatMapToInt(Arrays::stream).toArray();
    int[] inputs =
        Arrays.stream(packing.shifted(-1)).map(row -> row < 0 ? start : targets[row]).toArray();
    Tensor encoded = encoder.encode(new Sequences(embed(inputs), packing)).tokens();
    double[] nats = softmax.losses(encoded, targets).values();
    return IntStream.range(0, texts.size())
        .mapToObj(
            i -> Arrays.copyOfRange(nats, packing.start(i), packing.start(i) + packing.length(i)))
        .toList();
  }

  /** The mean of {@link #losses} after dropout, with the penalties and any auxiliary losses. */
  Tensor trainingLoss(int[] inputs, int[] targets, Packing packing, CarriedState state) {
    Tensor vectors = dropout(embed(inputs), packing, options.inputDropout());
    Encoding top = encoder.encode(state.resume(new Sequences(vectors, packing)));
    state.keep(top.carry(), packing.length(0));
    return top.loss(
        encoding -> {
          Tensor dropped = dropout(encoding.tokens(), packing, options.outputDropout());
          if (encoding.equals(top)) {
            penalize(encoding.tokens(), dropped, packing);
          }
          return softmax.losses(dropped, targets).mean();
        });
  }

  private Tensor embed(int[] ids) {
    Tensor vectors = embedding.lookUp(ids);
    Scope scope = vectors.scope();
    double chance = options.embeddingDropout();
    if (!scope.training() || chance == 0) {
      return vectors;
    }
    Map<Integer, Double> scales = new HashMap<>();
    double[] mask = new double[ids.length];
    for (int row = 0; row < ids.length; row++) {
      mask[row] =
          scales.computeIfAbsent(
              ids[row], id -> scope.random().nextDouble() < chance ? 0 : 1 / (1 - chance));
    }
    return vectors.times(scope.constant(ids.length, 1, mask));
  }

  private Tensor dropout(Tensor tokens, Packing packing, double chance) {
    return options.variational()
        ? Dropout.variational(tokens, packing, chance)
        : tokens.dropout(chance);
  }

  private void penalize(Tensor raw, Tensor dropped, Packing packing) {
    Scope scope = raw.scope();
    if (options.activationPenalty() > 0) {
      scope.addLoss(square(dropped).mean().times(options.activationPenalty()));
    }
    if (options.temporalPenalty() > 0 && packing.rows() > packing.sequences()) {
      int[] later = Arrays.stream(packing.shifted(1)).filter(row -> row >= 0).toArray();
      int[] earlier = Arrays.stream(later).map(row -> row - 1).toArray();
      Tensor change = raw.gather(later).minus(raw.gather(earlier));
      scope.addLoss(square(change).mean().times(options.temporalPenalty()));
    }
  }
}

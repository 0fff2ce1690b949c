package dev.espalier.benchmarks;

import java.util.List;

/** What is computed: one layer of a model on a batch, forwards and perhaps back. */
record Case(String model, int width, Batch batch, boolean training) {
  /** What the model reads. */
  enum Batch {
    /** 32 sequences of 64 steps. */
    FULL,
    /** 24 sequences of 50 steps. */
    SHORT,
    /** One sequence of 64 steps. */
    SINGLE,
    /** The lengths of the first 32 training sentences of the Stanford Sentiment Treebank. */
    RAGGED,
    /** Its first 25 trees. */
    TREES
  }

  static Case training(String model) {
    return new Case(model, 256, Batch.FULL, true);
  }

  static Case parse(List<String> words) {
    return new Case(
        words.get(0),
        Integer.parseInt(words.get(1)),
        Batch.valueOf(words.get(2)),
        Boolean.parseBoolean(words.get(3)));
  }

  Case atWidth(int other) {
    return new Case(model, other, batch, training);
  }

  Case on(Batch other) {
    return new Case(model, width, other, training);
  }

  Case forward() {
    return new Case(model, width, batch, false);
  }

  /** For {@link #parse}. */
  String words() {
    return model + " " + width + " " + batch + " " + training;
  }

  String title() {
    return "`"
        + model
        + "` "
        + (training ? "training" : "predicting")
        + (width == 256 ? "" : ", width " + width)
        + switch (batch) {
          case FULL -> "";
          case SHORT -> ", 24 × 50";
          case SINGLE -> ", batch 1";
          case RAGGED -> ", ragged";
          case TREES -> ", 25 trees";
        };
  }

  boolean needsData() {
    return batch == Batch.RAGGED || batch == Batch.TREES;
  }

  Inputs inputs() {
    return switch (batch) {
      case FULL -> Inputs.sequences(32, 64);
      case SHORT -> Inputs.sequences(24, 50);
      case SINGLE -> Inputs.sequences(1, 64);
      case RAGGED -> new Inputs(Inputs.sentimentTrees(32).packing(), List.of());
      case TREES -> Inputs.sentimentTrees(25);
    };
  }
}

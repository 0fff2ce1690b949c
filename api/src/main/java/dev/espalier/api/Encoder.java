package dev.espalier.api;

/**
 * A model of whole sequences. Tasks are written against this; a {@link Cell} becomes one by being
 * stacked, and a {@link Composer} by being run up each tree.
 *
 * <p>Its {@code @Inject} constructor may ask for what a cell's may. The hidden width of its {@link
 * Shape} is the task's wish, which it may depart from.
 */
public interface Encoder {
  /** The width of the encoded tokens and summaries. */
  int width();

  /** Whether no token's output depends on a later token. */
  boolean causal();

  /** The trees that a task must put in the input. */
  default Structure structure() {
    return Structure.NONE;
  }

  Encoding encode(Sequences input);

  /** What an encoder needs beside the tokens. */
  enum Structure {
    NONE,
    /** Binary trees to learn from in training. Outside it, they are only compared with its own. */
    LEARNED,
    /** Binary trees, whose every node it encodes. */
    BINARY,
    /** Phrase or dependency trees of any shape, whose every node it encodes. */
    ANY
  }
}

package dev.espalier.api;

/**
 * A model of whole sequences. Tasks are written against this; a {@link Cell} becomes one by being
 * stacked.
 *
 * <p>Its {@code @Inject} constructor may ask for what a cell's may. The hidden width of its {@link
 * Shape} is the task's wish, which it may depart from.
 */
public interface Encoder {
  /** The width of the encoded tokens and summaries. */
  int width();

  /** Whether no token's output depends on a later token. */
  boolean causal();

  Encoding encode(Sequences input);
}

package dev.espalier.api;

/**
 * What an {@link Encoder} makes of a batch.
 *
 * @param tokens [tokens, width], in the rows of the input
 * @param summary [sequences, width]: the model's own vector for each, such as its last state
 * @param carry a row for each sequence, from which a causal model can go on; may have no parts
 */
public record Encoding(Tensor tokens, Tensor summary, State carry) {}

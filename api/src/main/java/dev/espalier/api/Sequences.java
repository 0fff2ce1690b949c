package dev.espalier.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A batch for an {@link Encoder}.
 *
 * @param tokens [packing.rows(), input width]
 * @param carried the {@link Encoding#carry} of the text just before each sequence, if it goes on
 * @param trees a tree over each sequence, as {@link Encoder#structure} asks
 * @param words how each token is spelt, for a model with its own vocabulary; none if not text
 */
public record Sequences(
    Tensor tokens,
    Packing packing,
    Optional<State> carried,
    Optional<Forest> trees,
    List<String> words) {
  public Sequences {
    if (tokens.rows() != packing.rows()) {
      throw new IllegalArgumentException(
          tokens.rows() + " rows for sequences of " + packing.rows() + " tokens");
    }
    if (trees.isPresent() && !Arrays.equals(trees.get().words().lastRows(), packing.lastRows())) {
      throw new IllegalArgumentException("each tree needs as many words as its sequence has");
    }
  }

  public Sequences(Tensor tokens, Packing packing) {
    this(tokens, packing, Optional.empty(), Optional.empty(), List.of());
  }

  public Sequences continuing(State carry) {
    return new Sequences(tokens, packing, Optional.of(carry), trees, words);
  }

  public Sequences withTrees(List<Tree> given) {
    return new Sequences(tokens, packing, carried, Optional.of(new Forest(given)), words);
  }

  public Sequences withWords(List<String> spellings) {
    return new Sequences(tokens, packing, carried, trees, List.copyOf(spellings));
  }

  /** The same sequences, as the next layer sees them. */
  public Sequences withTokens(Tensor others) {
    return new Sequences(others, packing, carried, trees, words);
  }

  /** The trees, for a model that cannot do without. */
  public Forest forest() {
    return trees.orElseThrow(
        () ->
            new BadInputException(
                "this model needs a tree over each text, and there is none; give bracketed text,"
                    + " or choose a model that reads plain sequences"));
  }
}

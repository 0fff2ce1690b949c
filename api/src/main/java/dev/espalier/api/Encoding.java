package dev.espalier.api;

import java.util.List;
import java.util.Optional;

/**
 * What an {@link Encoder} makes of a batch.
 *
 * @param tokens [tokens, width], in the rows of the input
 * @param summary [sequences, width]: the model's own vector for each, such as its last state
 * @param carry a row for each sequence, from which a causal model can go on; may have no parts
 * @param nodes [nodes, width], in the rows of the input's {@link Forest}, from a model that follows
 *     the given trees
 * @param induced outside training, each sequence's tree, from a model that finds its own; else none
 */
public record Encoding(
    Tensor tokens, Tensor summary, State carry, Optional<Tensor> nodes, List<Tree> induced) {
  public Encoding {
    induced = List.copyOf(induced);
  }

  public Encoding(Tensor tokens, Tensor summary, State carry) {
    this(tokens, summary, carry, Optional.empty(), List.of());
  }

  /** From a vector for each node: the words are the tokens, and the roots the summaries. */
  public static Encoding ofNodes(Tensor nodes, Forest forest) {
    return new Encoding(
        nodes.rows(0, forest.words().rows()),
        nodes.gather(forest.roots()),
        State.of(),
        Optional.of(nodes),
        List.of());
  }

  /** The same tokens and summaries, from a model that chose these trees itself. */
  public Encoding inducing(List<Tree> trees) {
    return new Encoding(tokens, summary, carry, Optional.empty(), trees);
  }
}

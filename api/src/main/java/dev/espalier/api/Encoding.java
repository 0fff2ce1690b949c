package dev.espalier.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What an {@link Encoder} makes of a batch.
 *
 * @param tokens [tokens, width], in the rows of the input
 * @param summary [sequences, width]: the model's own vector for each, such as its last state
 * @param carry a row for each sequence, from which a causal model can go on; may have no parts, or
 *     parts that widen with the sequence and end in zeros for a shorter one
 * @param nodes [nodes, width], in the rows of the input's {@link Forest}, from a model that follows
 *     the given trees
 * @param induced outside training, each sequence's tree, from a model that finds its own; else none
 * @param auxiliary in training, other encodings of the batch that should solve the task too
 */
public record Encoding(
    Tensor tokens,
    Tensor summary,
    State carry,
    Optional<Tensor> nodes,
    List<Tree> induced,
    List<Auxiliary> auxiliary) {
  /** An encoding of the same widths, such as a lower layer's, and the weight of its loss. */
  public record Auxiliary(Encoding encoding, double weight) {}

  public Encoding {
    induced = List.copyOf(induced);
    auxiliary = List.copyOf(auxiliary);
  }

  public Encoding(Tensor tokens, Tensor summary, State carry) {
    this(tokens, summary, carry, Optional.empty(), List.of(), List.of());
  }

  /** From [nodes, width]: the words are the tokens, and the roots the summaries. */
  public static Encoding ofNodes(Tensor nodes, Forest forest) {
    return new Encoding(
        nodes.rows(0, forest.words().rows()),
        nodes.gather(forest.roots()),
        State.of(),
        Optional.of(nodes),
        List.of(),
        List.of());
  }

  /** The same tokens and summaries, from a model that chose these trees itself. */
  public Encoding inducing(List<Tree> trees) {
    return new Encoding(tokens, summary, carry, Optional.empty(), trees, auxiliary);
  }

  /** The same encoding, from a model that wants deep supervision. */
  public Encoding withAuxiliary(List<Auxiliary> others) {
    return new Encoding(tokens, summary, carry, nodes, induced, others);
  }

  /** A task's loss, [1, 1], on this encoding, plus the weighted loss on each auxiliary one. */
  public Tensor loss(Function<Encoding, Tensor> taskLoss) {
    Tensor total = taskLoss.apply(this);
    for (Auxiliary other : auxiliary) {
      total = total.plus(other.encoding().loss(taskLoss).times(other.weight()));
    }
    return total;
  }
}

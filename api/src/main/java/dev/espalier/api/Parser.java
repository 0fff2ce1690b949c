package dev.espalier.api;

import java.util.List;
import java.util.Optional;

/**
 * A model that finds the tree of a sentence.
 *
 * <p>Its {@code @Inject} constructor may ask for what an {@link Encoder}'s may, and for the {@link
 * Labels} to choose from.
 */
public interface Parser {
  Tree.Kind kind();

  /** The [1, 1] loss on sentences that come with their right trees. Phrase trees are binary. */
  Tensor loss(Sequences input);

  /** One tree for each sentence, whatever the weights. */
  List<Tree> parse(Sequences input);

  /** What reads a sentence before it is parsed, if anything does. */
  default Optional<Encoder> encoder() {
    return this instanceof Encoder itself ? Optional.of(itself) : Optional.empty();
  }
}

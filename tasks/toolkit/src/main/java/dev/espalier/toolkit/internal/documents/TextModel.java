package dev.espalier.toolkit.internal.documents;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Vectors;
import dev.espalier.formats.Sentence;
import dev.espalier.toolkit.internal.heads.Targets;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Makes a row of each text, for a head to answer from. */
public interface TextModel {
  TextEncoder.Result encode(List<Sentence> texts);

  /**
   * The loss to train on.
   *
   * @param ofRows the head's loss
   * @param targets the head's {@link Head#targets}, for a model that has a loss of its own
   */
  Tensor loss(List<Sentence> texts, UnaryOperator<Tensor> ofRows, Supplier<Targets> targets);

  List<Vectors> embed(List<Sentence> texts);

  /** Takes one word after another, and gives the row of the text so far. */
  Function<String, Tensor> running();
}

package dev.espalier.syntax.internal.tag;

import static dev.espalier.api.Tensors.crossEntropy;

import dev.espalier.api.Option;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Crf;
import dev.espalier.layers.Linear;
import dev.espalier.layers.Vocabulary;
import java.util.Optional;

/** A tagger's last layer, which scores each tag of each word and chooses among them. */
final class TagHead {
  record Options(
      @Option(
              value = "true",
              help = "Choose a sentence's tags together with a CRF, not each by a softmax.")
          boolean crf,
      @Option(value = "0.3", min = 0, max = 0.99, help = "Dropout on the encoded words.")
          double outputDropout) {}

  private final Linear output;
  private final Optional<Crf> crf;
  private final double dropout;

  TagHead(Parameters parameters, int width, TagSet set, Options options) {
    Vocabulary tags = set.tags();
    output = Linear.of(parameters.child("output"), width, tags.size());
    crf =
        options.crf()
            ? Optional.of(new Crf(parameters.child("crf"), tags.size(), set.rules()))
            : Optional.empty();
    dropout = options.outputDropout();
  }

  /** The [1, 1] mean over the sentences of the negative log-probability of their tags. */
  Tensor loss(Tensor tokens, Packing packing, int[] tags) {
    Tensor scores = output.apply(tokens.dropout(dropout));
    Tensor losses =
        crf.isPresent() ? crf.get().loss(scores, packing, tags) : crossEntropy(scores, tags);
    return losses.sum().times(1.0 / packing.sequences());
  }

  int[] choose(Tensor tokens, Packing packing) {
    Tensor scores = output.apply(tokens);
    return crf.isPresent() ? crf.get().bestPaths(scores, packing) : scores.argmax();
  }
}

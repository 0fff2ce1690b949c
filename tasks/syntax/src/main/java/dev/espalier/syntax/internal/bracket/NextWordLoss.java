package dev.espalier.syntax.internal.bracket;

import static dev.espalier.api.Tensors.crossEntropy;

import dev.espalier.api.Encoder;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.StartingWeights;
import dev.espalier.api.Tensor;
import dev.espalier.formats.WordEmbedder;
import dev.espalier.layers.Linear;
import java.util.Arrays;

/** A language model's loss on single sentences, from which some parsers learn their trees. */
final class NextWordLoss {
  private final Encoder encoder;
  private final WordEmbedder words;
  private final Linear output;

  NextWordLoss(Parameters parameters, Encoder encoder, WordEmbedder words) {
    this.encoder = encoder;
    this.words = words;
    output =
        Linear.of(
            parameters.startingFrom(new StartingWeights.PerSymbol(0, 1, 1, 1)),
            encoder.width(),
            words.vocabularySize() + 1);
  }

  /** The last word of a sentence predicts its end, the class after the words. */
  Tensor loss(Sequences input) {
    int[] targets =
        Arrays.stream(input.packing().shifted(1))
            .map(next -> next < 0 ? words.vocabularySize() : words.id(input.words().get(next)))
            .toArray();
    return crossEntropy(output.apply(encoder.encode(input).tokens()), targets).mean();
  }
}

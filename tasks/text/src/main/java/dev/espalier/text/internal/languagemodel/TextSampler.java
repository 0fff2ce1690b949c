package dev.espalier.text.internal.languagemodel;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Tensor;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/** Samples the text that follows a prompt, a token at a time. */
final class TextSampler implements Supplier<String> {
  private final Lexicon lexicon;
  private final LanguageModelLayers layers;
  private final double temperature;
  private final RandomGenerator random;
  private final UnaryOperator<String> writer;
  private final TextState state;
  private int[] unread;

  TextSampler(
      Lexicon lexicon,
      LanguageModelLayers layers,
      String prompt,
      double temperature,
      RandomGenerator random) {
    if (!Double.isFinite(temperature) || temperature < 0) {
      throw new BadInputException("the temperature is " + temperature + "; give 0 or more");
    }
    this.lexicon = lexicon;
    this.layers = layers;
    state = layers.freshState();
    this.temperature = temperature;
    this.random = random;
    writer = lexicon.segmentation().writer(prompt);
    unread = lexicon.promptIds(prompt);
  }

  @Override
  public String get() {
    while (state.room(unread.length) < unread.length) {
      int room = state.room(unread.length);
      layers.read(Arrays.copyOf(unread, room), state);
      unread = Arrays.copyOfRange(unread, room, unread.length);
    }
    Tensor encoded = layers.read(unread, state);
    int id = sample(layers.scores(encoded.rows(unread.length - 1, unread.length)).values());
    unread = new int[] {id};
    return writer.apply(lexicon.vocabulary().symbol(id));
  }

  /** The largest score after Gumbel noise is a draw from the softmax, at any temperature. */
  private int sample(double[] scores) {
    int best = lexicon.lineEnd();
    double highest = Double.NEGATIVE_INFINITY;
    for (int id = 0; id < scores.length; id++) {
      double noisy = scores[id] - temperature * Math.log(-Math.log(random.nextDouble()));
      if (lexicon.wasSeen(id) && noisy > highest) {
        best = id;
        highest = noisy;
      }
    }
    return best;
  }
}

package dev.espalier.text.internal.languagemodel;

import static dev.espalier.api.Tensors.logSoftmax;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import dev.espalier.formats.internal.text.Unicode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Tells how likely each token was, and which is likeliest to follow it. */
final class TokenFeed implements Function<String, Prediction> {
  private final Lexicon lexicon;
  private final LanguageModelLayers layers;
  private final TextState state;

  /** The log-probability of each token that may come next. */
  private double[] expected;

  TokenFeed(Lexicon lexicon, LanguageModelLayers layers) {
    this.lexicon = lexicon;
    this.layers = layers;
    state = layers.freshState();
    expected = after(lexicon.lineEnd());
  }

  @Override
  public Prediction apply(String token) {
    int id = lexicon.vocabulary().id(Unicode.normalize(token));
    if (id < 0) {
      throw new BadInputException(
              "'" + token + "' is not a byte; feed each as the character with its number")
          .as(BadInputException.Kind.DATA);
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("log_probability", expected[id]);
    expected = after(id);
    int best =
        IntStream.range(0, expected.length).reduce(0, (a, b) -> expected[b] > expected[a] ? b : a);
    String next = lexicon.vocabulary().symbol(best);
    fields.put("next", next);
    fields.put("probability", Math.exp(expected[best]));
    return new Prediction(next, fields);
  }

  private double[] after(int id) {
    return logSoftmax(layers.scores(layers.read(new int[] {id}, state))).values();
  }
}

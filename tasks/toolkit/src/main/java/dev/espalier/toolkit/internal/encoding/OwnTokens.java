package dev.espalier.toolkit.internal.encoding;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoding;
import dev.espalier.api.Shape;
import dev.espalier.api.TextReader;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.WordOptions;
import java.util.List;
import java.util.function.Function;

/** A {@link TextReader}, which cuts the words into tokens itself, and sees a pair as one. */
public record OwnTokens(TextReader reader, int textsInSequence) implements TokenEncoder {
  /** Builds the user's model as a reader, and refuses vectors of words, which it would not see. */
  public static TextReader reader(Components components, WordOptions words) {
    if (!words.vectors().isEmpty()) {
      throw new BadInputException(
          "'"
              + components.model()
              + "' has its own vectors of words; leave out the option vectors");
    }
    return components.create(TextReader.class, components.model(), "encoder", new Shape(0, 0));
  }

  @Override
  public int width() {
    return reader.width();
  }

  @Override
  public Encoded encode(List<Sentence> texts) {
    TextReader.Reading reading =
        reader.read(
            sequences(texts).stream()
                .map(sequence -> sequence.stream().map(Sentence::words).toList())
                .map(TextReader.Segments::new)
                .toList());
    return new Encoded(reading.encoding(), reading.packing(), List.of());
  }

  @Override
  public Function<String, Encoding> running() {
    throw new BadInputException(
        "this model reads whole texts, so it cannot be fed one word at a time; use predict");
  }
}

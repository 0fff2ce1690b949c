package dev.espalier.toolkit.internal.encoding;

import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Forest;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.WordEmbedder;
import dev.espalier.formats.WordOptions;
import dev.espalier.layers.RunningEncoder;
import java.util.List;
import java.util.function.Function;

/** An {@link Encoder} over the task's own vectors of words. */
final class EmbeddedWords implements TokenEncoder {
  private final WordEmbedder words;
  private final Encoder encoder;

  EmbeddedWords(
      Parameters parameters,
      Components components,
      WordOptions options,
      int hidden,
      Preparation preparation) {
    words = new WordEmbedder(parameters.child("embedding"), options, preparation);
    Shape shape = new Shape(words.width(), hidden);
    encoder = components.create(Encoder.class, components.model(), "encoder", shape);
  }

  @Override
  public int width() {
    return encoder.width();
  }

  @Override
  public int textsInSequence() {
    return 1;
  }

  @Override
  public Encoded encode(List<Sentence> texts) {
    Sequences input = words.embed(texts, encoder.structure());
    return new Encoded(
        encoder.encode(input), input.packing(), input.trees().map(Forest::trees).orElse(List.of()));
  }

  @Override
  public Function<String, Encoding> running() {
    RunningEncoder running = new RunningEncoder(encoder);
    return word -> running.next(words.embed(List.of(List.of(word))));
  }
}

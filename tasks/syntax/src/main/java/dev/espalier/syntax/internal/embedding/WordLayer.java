package dev.espalier.syntax.internal.embedding;

import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.TextReader;
import dev.espalier.api.task.Handover;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.WordEmbedder;
import dev.espalier.formats.WordOptions;
import dev.espalier.layers.Vocabulary;
import dev.espalier.toolkit.internal.encoding.OwnTokens;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A vector for each word: from a table, or from the user's model if that reads words itself. */
public sealed interface WordLayer {
  static WordLayer of(
      Parameters parameters, Components components, WordOptions options, Preparation preparation) {
    if (components.offers(TextReader.class, components.model())) {
      Set<String> seen = Set.copyOf(preparation.table(Handover.WORDS));
      return new Read(OwnTokens.reader(components, options), seen);
    }
    return new LookedUp(new WordEmbedder(parameters.child("embedding"), options, preparation));
  }

  int width();

  /** Builds the encoder of this name for these vectors, unless they are the model's own output. */
  default Encoder encoder(Components components, String name, Shape shape) {
    return this instanceof Read
        ? new AlreadyEncoded(shape.input())
        : components.create(Encoder.class, name, "encoder", shape);
  }

  /** Whether training saw the word. */
  boolean knows(String word);

  Sequences embed(List<List<String>> sentences);

  record LookedUp(WordEmbedder table) implements WordLayer {
    @Override
    public int width() {
      return table.width();
    }

    @Override
    public boolean knows(String word) {
      return table.id(word) != table.id(Vocabulary.UNKNOWN);
    }

    @Override
    public Sequences embed(List<List<String>> sentences) {
      return table.embed(sentences);
    }
  }

  record Read(TextReader reader, Set<String> seen) implements WordLayer {
    @Override
    public int width() {
      return reader.width();
    }

    @Override
    public boolean knows(String word) {
      return seen.contains(word) || seen.contains(word.toLowerCase(Locale.ROOT));
    }

    @Override
    public Sequences embed(List<List<String>> sentences) {
      TextReader.Reading reading =
          reader.read(sentences.stream().map(TextReader.Segments::of).toList());
      Packing packing = Packing.of(sentences.stream().mapToInt(List::size).toArray());
      return new Sequences(reading.wordVectors(), packing)
          .withWords(sentences.stream().flatMap(List::stream).toList());
    }
  }
}

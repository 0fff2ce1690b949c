package dev.espalier.syntax.internal.segment;

import dev.espalier.api.Cell;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Preparation;
import dev.espalier.layers.RecurrentStack;
import dev.espalier.layers.Vocabulary;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads stretches of glyphs in both directions, each as the sum of its clues' vectors. */
final class GlyphEncoder {
  static final String CLUES = "clues";

  private static final double CLUE_DROPOUT = 0.2;
  private static final double DROPOUT = 0.1;

  /** The glyphs from {@code from} up to {@code to}. */
  record Stretch(Glyphs glyphs, int from, int to) {
    int size() {
      return to - from;
    }
  }

  private final Parameters parameters;
  private final Vocabulary clues;
  private final Tensor table;
  private final Encoder encoder;

  GlyphEncoder(
      Parameters parameters,
      Components components,
      SegmentOptions options,
      Preparation preparation) {
    this.parameters = parameters;
    int width = options.segmentWidth();
    clues = Vocabulary.of(preparation.table(CLUES));
    table = parameters.child(CLUES).create("table", clues.size(), width, Initializer.uniform(0.1));
    encoder =
        new RecurrentStack(
            RecurrentStack.Options.of(1, true),
            new Shape(width, width),
            (path, shape) ->
                components.create(
                    Cell.class, options.segmentCell(), Segmenter.PATH + "." + path, shape));
  }

  static List<String> prepare(Stream<Glyphs> texts) {
    Map<String, Long> counts =
        Vocabulary.count(
            texts.flatMap(
                glyphs ->
                    IntStream.range(0, glyphs.size())
                        .mapToObj(i -> Clues.of(glyphs, i))
                        .flatMap(List::stream)));
    return Vocabulary.commonest(List.of(Vocabulary.UNKNOWN), counts, 2, Integer.MAX_VALUE)
        .symbols();
  }

  int width() {
    return encoder.width();
  }

  Encoding encode(List<Stretch> stretches) {
    Scope scope = parameters.scope();
    IntStream.Builder rows = IntStream.builder();
    IntStream.Builder ids = IntStream.builder();
    int row = 0;
    for (Stretch stretch : stretches) {
      for (int glyph = stretch.from(); glyph < stretch.to(); glyph++, row++) {
        List<String> found = Clues.of(stretch.glyphs(), glyph);
        for (int i = 0; i < found.size(); i++) {
          int id = clues.id(found.get(i));
          boolean dropped =
              scope.training() && i >= Clues.GENERAL && scope.random().nextDouble() < CLUE_DROPOUT;
          if (id > 0 && !dropped) {
            rows.add(row);
            ids.add(id);
          }
        }
      }
    }
    Tensor sums = table.gather(Links.pairs(rows.build().toArray(), ids.build().toArray(), row));
    Packing packing = Packing.of(stretches.stream().mapToInt(Stretch::size).toArray());
    return encoder.encode(new Sequences(sums.dropout(DROPOUT), packing));
  }
}

package dev.espalier.parsers.g2g.internal.network;

import static dev.espalier.api.Tensors.stack;

import dev.espalier.api.Packing;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import dev.espalier.parsers.g2g.internal.input.Input;
import dev.espalier.parsers.g2g.internal.input.Symbols;
import dev.espalier.parsers.g2g.internal.transitions.Configuration;
import dev.espalier.pretrained.WordPiece;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Equation 6. The task's vector of a word, with its tags, stands in for that of the tag alone. */
final class SymbolEmbedder {
  /** The rows of the marks, which come before those of the words. */
  private static final int CLS = 0;

  private static final int ROOT = 1;
  private static final int SEP = 2;
  private static final int MARKS = 3;

  private final boolean firstPieceOnly;
  private final Linear words;
  private final Tensor marks;
  private final Optional<Pieces> pieces;

  private record Pieces(WordPiece tokenizer, Tensor table) {}

  /** A batch's sentences, and the vectors that their symbols point to. */
  record Embedded(List<Symbols> sentences, Tensor vectors) {}

  SymbolEmbedder(Initialisation init, int input, Options options) {
    int width = init.config().width();
    firstPieceOnly = options.input() == Input.STATE;
    words = Linear.unbiased(init.added().child("words"), input, width, init.vectors());
    marks = init.added().create("marks", MARKS, width, init.vectors());
    pieces =
        init.checkpoint()
            .map(
                bert ->
                    new Pieces(
                        bert.tokenizer(),
                        init.pretrained()
                            .create("pieces", bert.vocabularySize(), width, init.vectors())));
  }

  Embedded embed(Sequences input) {
    Packing packing = input.packing();
    List<Symbols> sentences = new ArrayList<>();
    IntStream.Builder owners = IntStream.builder();
    IntStream.Builder ids = IntStream.builder();
    int rows = 0;
    for (int sentence = 0; sentence < packing.sequences(); sentence++) {
      owners.add(CLS).add(ROOT);
      ids.add(id(WordPiece.CLS)).add(Configuration.NONE);
      int[] counts = new int[packing.length(sentence)];
      for (int i = 0; i < counts.length; i++) {
        int word = packing.start(sentence) + i;
        for (int id : ids(input, word)) {
          owners.add(MARKS + word);
          ids.add(id);
          counts[i]++;
        }
      }
      owners.add(SEP);
      ids.add(id(WordPiece.SEP));
      sentences.add(Symbols.of(counts, rows));
      rows += sentences.get(sentence).size();
    }
    Tensor own =
        stack(List.of(marks, words.apply(input.tokens()))).gather(owners.build().toArray());
    return new Embedded(
        sentences,
        pieces.map(known -> own.plus(known.table().gather(ids.build().toArray()))).orElse(own));
  }

  private int id(String piece) {
    return pieces.map(known -> known.tokenizer().id(piece)).orElse(Configuration.NONE);
  }

  /** Every word needs a piece, even one that the tokenizer sees nothing in. */
  private int[] ids(Sequences input, int word) {
    return pieces
        .map(known -> known.tokenizer().ids(input.words().get(word)))
        .filter(ids -> ids.length > 0)
        .map(ids -> firstPieceOnly ? new int[] {ids[0]} : ids)
        .orElseGet(() -> new int[] {id(WordPiece.UNKNOWN)});
  }
}

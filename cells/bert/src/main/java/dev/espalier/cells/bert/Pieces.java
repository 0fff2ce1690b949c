package dev.espalier.cells.bert;

import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.TextReader.Segments;
import dev.espalier.pretrained.WordPiece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A batch in BERT's tokens. Each sequence is [CLS] text [SEP], or [CLS] first [SEP] second [SEP].
 *
 * @param ids of each row's piece
 * @param lengths for each sequence, the pieces in each of its texts, without the markers
 * @param words from each word to its rows
 */
record Pieces(List<Integer> ids, List<int[]> lengths, Links words) {
  private static final String MARKER = "\\[(?:CLS|SEP|MASK|UNK|PAD)]";
  private static final Pattern AROUND_MARKERS =
      Pattern.compile("(?=" + MARKER + ")|(?<=" + MARKER + ")");
  private static final Pattern WHOLE_MARKER = Pattern.compile(MARKER);

  static Pieces of(List<Segments> batch, WordPiece tokenizer) {
    List<Integer> ids = new ArrayList<>();
    List<int[]> lengths = new ArrayList<>();
    IntStream.Builder owners = IntStream.builder();
    IntStream.Builder rows = IntStream.builder();
    int words = 0;
    for (Segments sequence : batch) {
      ids.add(tokenizer.id(WordPiece.CLS));
      IntStream.Builder sizes = IntStream.builder();
      for (List<String> text : sequence.texts()) {
        int start = ids.size();
        for (String word : text) {
          int first = ids.size();
          cut(word, tokenizer).forEach(ids::add);
          // A word of invisible characters has no piece, and borrows the one before it.
          for (int row = Math.min(first, ids.size() - 1); row < ids.size(); row++) {
            owners.add(words);
            rows.add(row);
          }
          words++;
        }
        sizes.add(ids.size() - start);
        ids.add(tokenizer.id(WordPiece.SEP));
      }
      lengths.add(sizes.build().toArray());
    }
    return new Pieces(
        ids, lengths, Links.pairs(owners.build().toArray(), rows.build().toArray(), words));
  }

  /** As in Hugging Face's tokenizers, a marker that is spelt out in the text is one piece. */
  private static IntStream cut(String word, WordPiece tokenizer) {
    return AROUND_MARKERS
        .splitAsStream(word)
        .flatMapToInt(
            part ->
                WHOLE_MARKER.matcher(part).matches()
                    ? IntStream.of(tokenizer.id(part))
                    : Arrays.stream(tokenizer.ids(part)));
  }

  Packing packing() {
    return Packing.of(
        lengths.stream()
            .mapToInt(texts -> 1 + Arrays.stream(texts).sum() + texts.length)
            .toArray());
  }
}

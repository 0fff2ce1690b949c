package dev.espalier.toolkit.internal.ngrams;

import java.util.Arrays;
import java.util.List;

/**
 * Hashes the n-grams of a text, one number for each occurrence. Stored models depend on every bit
 * of this: FNV-1a over code points, then a multiplication that brings all bits to the top.
 */
final class NGrams {
  private static final int BITS = 20;

  /** Every hash is below this. */
  static final int HASHES = 1 << BITS;

  private static final int LONGEST_PIECE = 5;
  private static final long PRIME = 0x100000001b3L;
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  /** They start apart, so that a short word is not the same feature as a piece of a long one. */
  private static final long WORD = 0xcbf29ce484222325L;

  private static final long PIECE = ~WORD;

  private NGrams() {}

  /** Each word, and each pair of neighbours. The first word's neighbour is the empty word. */
  static int[] ofWords(List<String> words) {
    int[] hashes = new int[2 * words.size()];
    long previous = WORD;
    for (int i = 0; i < words.size(); i++) {
      long word = then(WORD, words.get(i));
      hashes[2 * i] = finish(word);
      hashes[2 * i + 1] = finish(then(then(previous, ' '), words.get(i)));
      previous = word;
    }
    return hashes;
  }

  /** Each run of two to five characters in a word that has a space at either end. */
  static int[] ofCharacters(List<String> words) {
    int starts = words.stream().mapToInt(word -> word.length() + 1).sum();
    int[] hashes = new int[starts * (LONGEST_PIECE - 1)];
    int count = 0;
    for (String word : words) {
      int[] characters = (" " + word + " ").codePoints().toArray();
      for (int from = 0; from < characters.length; from++) {
        long piece = then(PIECE, characters[from]);
        for (int to = from + 1; to < Math.min(characters.length, from + LONGEST_PIECE); to++) {
          piece = then(piece, characters[to]);
          hashes[count++] = finish(piece);
        }
      }
    }
    return Arrays.copyOf(hashes, count);
  }

  private static long then(long hash, String word) {
    long longer = hash;
    for (int at = 0; at < word.length(); at += Character.charCount(word.codePointAt(at))) {
      longer = then(longer, word.codePointAt(at));
    }
    return longer;
  }

  private static long then(long hash, int character) {
    return (hash ^ character) * PRIME;
  }

  private static int finish(long hash) {
    return (int) (((hash ^ (hash >>> 32)) * GOLDEN) >>> (Long.SIZE - BITS));
  }
}

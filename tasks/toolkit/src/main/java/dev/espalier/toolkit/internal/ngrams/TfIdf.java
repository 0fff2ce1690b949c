package dev.espalier.toolkit.internal.ngrams;

import dev.espalier.api.Links;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Preparation;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes features of n-grams. One that occurs t times in a text, and in d of the n training texts,
 * has the value (1 + ln t)(1 + ln((1 + n) / (1 + d))). A text's word n-grams are then scaled to a
 * length of 1, and so are its character n-grams.
 */
public final class TfIdf {
  /**
   * The table of each feature's second factor: a byte, in eighths, with all of them in Base64. Then
   * n.
   */
  public static final String TABLE = "ngram-weights";

  private static final double EIGHTHS = 8;
  private static final String TEXTS = "texts";
  private static final String TEXTS_WITH = "texts with an n-gram";

  /** Most n-grams of a new text are new to a small file, and must not be taken for its few. */
  private static final int ROOM_FOR_EACH = 32;

  private static final int AMPLE_ROOM = 1 << 17;

  private final byte[] rarities;
  private final long texts;

  public TfIdf(Preparation preparation) {
    rarities = Base64.getDecoder().decode(preparation.table(TABLE).get(0));
    texts = Long.parseLong(preparation.table(TABLE).get(1));
  }

  /** How many the first training had. */
  public long texts() {
    return texts;
  }

  /** Counts the texts that each hash occurs in. */
  public static Counts count(List<List<String>> texts) {
    int[] holders = new int[NGrams.HASHES];
    int[] lastHolder = new int[NGrams.HASHES];
    for (int text = 1; text <= texts.size(); text++) {
      for (int[] hashes : kinds(texts.get(text - 1))) {
        for (int hash : hashes) {
          holders[hash] += lastHolder[hash] == text ? 0 : 1;
          lastHolder[hash] = text;
        }
      }
    }
    Map<String, Long> seen = new HashMap<>();
    for (int hash = 0; hash < holders.length; hash++) {
      if (holders[hash] > 0) {
        seen.put(Integer.toString(hash), (long) holders[hash]);
      }
    }
    return new Counts(Map.of(TEXTS_WITH, seen, TEXTS, Map.of(TEXTS, (long) texts.size())));
  }

  /** Makes room for twice as many features as there are n-grams, or more, so that few collide. */
  public static Map<String, List<String>> prepare(Counts total) {
    Map<String, Long> seen = total.table(TEXTS_WITH);
    int least = Integer.highestOneBit(Math.max(128, seen.size() * 3 / 4));
    int room = Math.max(Math.min(AMPLE_ROOM, ROOM_FOR_EACH * least), 4 * least);
    long[] holders = new long[Math.min(NGrams.HASHES, room)];
    seen.forEach((hash, count) -> holders[Integer.parseInt(hash) % holders.length] += count);
    double all = (double) total.get(TEXTS, TEXTS);
    byte[] rarities = new byte[holders.length];
    for (int id = 0; id < holders.length; id++) {
      double rarity = 1 + Math.max(0, StrictMath.log((1 + all) / (1.0 + holders[id])));
      rarities[id] = (byte) Math.round(EIGHTHS * rarity);
    }
    return Map.of(
        TABLE,
        List.of(
            Base64.getEncoder().encodeToString(rarities), String.valueOf(total.get(TEXTS, TEXTS))));
  }

  public int features() {
    return rarities.length;
  }

  public Entries of(List<List<String>> texts) {
    List<List<int[]>> hashed = texts.stream().map(TfIdf::kinds).toList();
    int most = hashed.stream().flatMap(List::stream).mapToInt(hashes -> hashes.length).sum();
    Entries entries = new Entries(texts.size(), most);
    for (int text = 0; text < hashed.size(); text++) {
      for (int[] hashes : hashed.get(text)) {
        entries.add(text, hashes);
      }
    }
    return entries;
  }

  /** An empty text counts as one empty word, so that it has features like any other. */
  private static List<int[]> kinds(List<String> text) {
    List<String> words = text.isEmpty() ? List.of("") : text;
    return List.of(NGrams.ofWords(words), NGrams.ofCharacters(words));
  }

  /** The entries of a sparse matrix, with a row for each text. */
  public final class Entries {
    private final int rows;
    private final int[] texts;
    private final int[] ids;
    private final double[] values;
    private int count;

    private Entries(int rows, int most) {
      this.rows = rows;
      texts = new int[most];
      ids = new int[most];
      values = new double[most];
    }

    private void add(int text, int[] hashes) {
      Arrays.setAll(hashes, i -> hashes[i] % rarities.length);
      Arrays.sort(hashes);
      int first = count;
      double squares = 0;
      for (int from = 0, to = 0; from < hashes.length; from = to, count++) {
        while (to < hashes.length && hashes[to] == hashes[from]) {
          to++;
        }
        double frequency = to - from == 1 ? 1 : 1 + StrictMath.log(to - from);
        texts[count] = text;
        ids[count] = hashes[from];
        values[count] = frequency * Byte.toUnsignedInt(rarities[hashes[from]]);
        squares += values[count] * values[count];
      }
      double length = Math.sqrt(squares);
      for (int entry = first; entry < count; entry++) {
        values[entry] /= length;
      }
    }

    /** From each text to its features. */
    public Links links() {
      return Links.pairs(Arrays.copyOf(texts, count), Arrays.copyOf(ids, count), rows);
    }

    /** One for each link. */
    public double[] values() {
      return Arrays.copyOf(values, count);
    }
  }
}

package dev.espalier.pretrained;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * BERT's tokenizer: cuts text at spaces and punctuation, and then into the longest known pieces.
 */
public final class WordPiece {
  /** Stands for a word that cannot be made of known pieces. */
  public static final String UNKNOWN = "[UNK]";

  /** Begins every sequence that BERT reads. */
  public static final String CLS = "[CLS]";

  /** Ends each segment of such a sequence. */
  public static final String SEP = "[SEP]";

  static final String CONTINUATION = "##";
  static final int LONGEST_WORD = 100;

  private static final String PUNCTUATION = "\\p{P}\\p{Punct}";
  private static final String IDEOGRAPHS =
      "\\x{3400}-\\x{4DBF}\\x{4E00}-\\x{9FFF}\\x{F900}-\\x{FAFF}\\x{20000}-\\x{2A6DF}"
          + "\\x{2A700}-\\x{2CEAF}\\x{2F800}-\\x{2FA1F}";
  private static final Pattern INVISIBLE =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Co}\\x{FFFD}&&[^\\t\\n\\r]]");
  private static final Pattern ACCENTS = Pattern.compile("\\p{Mn}");

  /**
   * How a vocabulary expects its text to be prepared.
   *
   * @param splitIdeographs whether each Chinese character is a word of its own
   */
  public record Rules(boolean lowercase, boolean stripAccents, boolean splitIdeographs) {}

  private final Map<String, Integer> ids = new HashMap<>();
  private final Rules rules;
  private final Pattern word;

  /** The pieces must include {@link #UNKNOWN}. One that is listed twice has its later number. */
  public WordPiece(List<String> pieces, Rules rules) {
    for (int id = 0; id < pieces.size(); id++) {
      ids.put(pieces.get(id), id);
    }
    if (!ids.containsKey(UNKNOWN)) {
      throw new IllegalArgumentException("the pieces must include " + UNKNOWN);
    }
    this.rules = rules;
    String single = PUNCTUATION + (rules.splitIdeographs() ? IDEOGRAPHS : "");
    word = Pattern.compile("[" + single + "]|[^\\s\\p{Z}" + single + "]+");
  }

  /** The number of a piece; failing that, of {@link #UNKNOWN}. */
  public int id(String piece) {
    return ids.getOrDefault(piece, Objects.requireNonNull(ids.get(UNKNOWN), UNKNOWN));
  }

  /**
   * The numbers of a text's pieces. Blank text has none, and neither {@link #CLS} nor {@link #SEP}
   * is added.
   */
  public int[] ids(String text) {
    return word.matcher(normalised(text))
        .results()
        .map(MatchResult::group)
        .flatMapToInt(this::pieces)
        .toArray();
  }

  private String normalised(String text) {
    String clean = INVISIBLE.matcher(text).replaceAll("");
    if (rules.stripAccents()) {
      clean = ACCENTS.matcher(Normalizer.normalize(clean, Normalizer.Form.NFD)).replaceAll("");
    }
    // Hugging Face's tokenizers lowers each character alone, so no capital sigma becomes a final
    // one.
    return rules.lowercase() ? clean.replace('Σ', 'σ').toLowerCase(Locale.ROOT) : clean;
  }

  /** A word is unknown as a whole if any part of it is. */
  private IntStream pieces(String whole) {
    if (whole.codePointCount(0, whole.length()) > LONGEST_WORD) {
      return IntStream.of(id(UNKNOWN));
    }
    IntStream.Builder found = IntStream.builder();
    int from = 0;
    while (from < whole.length()) {
      String prefix = from == 0 ? "" : CONTINUATION;
      int to = whole.length();
      while (to > from && !ids.containsKey(prefix + whole.substring(from, to))) {
        to--;
      }
      if (to == from) {
        return IntStream.of(id(UNKNOWN));
      }
      found.add(id(prefix + whole.substring(from, to)));
      from = to;
    }
    return found.build();
  }
}

package dev.espalier.translation;

import dev.espalier.formats.Tokenizer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The marks by which a corpus was cut into pieces of words before it came here. */
enum Subwords {
  NONE,
  /** {@code qui@@ et}, as subword-nmt and fastBPE write. */
  BPE,
  /** {@code ▁qui et}. */
  SENTENCE_PIECE,
  /** {@code qui ##et}. */
  WORD_PIECE;

  private static final int SAMPLE = 100_000;
  private static final String SPACE = "\u2581";

  /** The marks that some texts have too often for chance. */
  static Subwords of(Stream<String> texts) {
    List<String> tokens =
        texts.flatMap(text -> Tokenizer.WHITESPACE.split(text).stream()).limit(SAMPLE).toList();
    if (share(tokens, SPACE + ".*") > 0.01) {
      return SENTENCE_PIECE;
    }
    if (share(tokens, ".*[^@]@@") > 0.001) {
      return BPE;
    }
    return share(tokens, "##\\p{L}+") > 0.01 ? WORD_PIECE : NONE;
  }

  private static double share(List<String> tokens, String pattern) {
    return (double) tokens.stream().filter(Pattern.compile(pattern).asMatchPredicate()).count()
        / Math.max(1, tokens.size());
  }

  /** The words that pieces make. A text without marks is words already. */
  String joined(String text) {
    return switch (this) {
      case NONE -> text;
      case BPE -> text.replaceAll("@@(?:\\s++|$)", "");
      case SENTENCE_PIECE ->
          text.contains(SPACE) ? text.replace(" ", "").replaceAll(SPACE + "+", " ").strip() : text;
      case WORD_PIECE -> text.replaceAll("(?:^|\\s)##(?=\\S)", "");
    };
  }
}

package dev.espalier.formats.internal.text;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notices text in a script without spaces whose "words" are whole clauses. */
public final class UnspacedScripts {
  private static final Logger log = LoggerFactory.getLogger(UnspacedScripts.class);

  /** No tokeniser here cuts these. Few of their words have so many characters. */
  private static final Pattern CLAUSE =
      Pattern.compile("[\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}\\p{IsTibetan}]{13}");

  /** Unicode's rules cut these, so that a run of them comes from cutting at spaces. */
  private static final Pattern IDEOGRAPHS =
      Pattern.compile("(?:[\\p{IsHan}\\p{IsHiragana}][\\p{IsKatakana}\u30fc]*+){7}");

  private UnspacedScripts() {}

  /** Takes how often each word occurs in the training data. */
  public static void warnOfUncut(Map<String, Long> words) {
    advice(words).ifPresent(log::warn);
  }

  static Optional<String> advice(Map<String, Long> words) {
    if (fillsMuch(CLAUSE, words)) {
      return Optional.of(
          "much of the text is in a script without spaces, such as Thai, so that a whole text or"
              + " clause is one token and new ones are unknown; segment it into words first");
    }
    return fillsMuch(IDEOGRAPHS, words)
        ? Optional.of(
            "much of the text is Chinese or Japanese without spaces, so that a whole text or"
                + " clause is one token; set tokenizer=unicode, or segment it into words first")
        : Optional.empty();
  }

  /** Whether the words with such a run hold a third of all characters. */
  private static boolean fillsMuch(Pattern run, Map<String, Long> words) {
    long all = 0;
    long uncut = 0;
    for (Map.Entry<String, Long> word : words.entrySet()) {
      long characters = word.getKey().length() * word.getValue();
      all += characters;
      uncut += run.matcher(word.getKey()).find() ? characters : 0;
    }
    return uncut * 3 > all;
  }
}

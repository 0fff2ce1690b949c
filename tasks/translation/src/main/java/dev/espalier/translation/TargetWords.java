package dev.espalier.translation;

import dev.espalier.api.task.Preparation;
import dev.espalier.formats.Tokenizer;
import dev.espalier.layers.Vocabulary;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The words that a translation can be made of. */
record TargetWords(Vocabulary vocabulary, Tokenizer tokenizer) {
  /** Ends a sentence, and stands before its first word. */
  static final int END = 0;

  static final int UNKNOWN = 1;

  private static final String WORDS = "target-words";
  private static final String TOKENIZER = "target-tokenizer";

  /** It has a space, so no token can be mistaken for it. */
  private static final String END_SYMBOL = "<the end>";

  static Map<String, List<String>> prepare(List<Example> training, TranslateOptions options) {
    Tokenizer tokenizer = options.tokenizer().resolve(training.stream().map(Example::target));
    Map<String, Long> counts =
        Vocabulary.count(
            training.stream().flatMap(each -> Joiners.tokens(each.target(), tokenizer).stream()));
    Vocabulary vocabulary =
        Vocabulary.commonest(
            List.of(END_SYMBOL, Vocabulary.UNKNOWN),
            counts,
            options.targetMinCount(),
            options.targetVocabulary());
    return Map.of(WORDS, vocabulary.symbols(), TOKENIZER, List.of(tokenizer.name()));
  }

  static TargetWords of(Preparation preparation) {
    return new TargetWords(
        Vocabulary.of(preparation.table(WORDS)),
        Tokenizer.valueOf(preparation.table(TOKENIZER).get(0)));
  }

  /** With the end after them. */
  int[] ids(String text) {
    int[] words = vocabulary.ids(Joiners.tokens(text, tokenizer));
    return IntStream.concat(Arrays.stream(words), IntStream.of(END)).toArray();
  }
}

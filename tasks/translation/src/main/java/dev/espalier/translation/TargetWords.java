package dev.espalier.translation;

import dev.espalier.api.task.Preparation;
import dev.espalier.formats.Tokenizer;
import dev.espalier.layers.Vocabulary;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The words that a translation can be made of.
 *
 * @param subwords the marks that they have, if they are pieces of words
 * @param scoring cuts a translation into words once its pieces are joined
 */
record TargetWords(
    Vocabulary vocabulary, Tokenizer tokenizer, Subwords subwords, Tokenizer scoring) {
  /** Ends a sentence, and stands before its first word. */
  static final int END = 0;

  static final int UNKNOWN = 1;

  private static final String WORDS = "target-words";
  private static final String TOKENIZER = "target-tokenizer";
  private static final String SUBWORDS = "target-subwords";

  /** It has a space, so no token can be mistaken for it. */
  private static final String END_SYMBOL = "<the end>";

  /** An earlier translator's words come first, and text is cut as it cut it. */
  static Map<String, List<String>> prepare(
      List<Example> training, TranslateOptions options, Preparation earlier) {
    Tokenizer tokenizer =
        earlier.tables().containsKey(WORDS)
            ? of(earlier).tokenizer()
            : options.tokenizer().resolve(training.stream().map(Example::target));
    Map<String, Long> counts =
        Vocabulary.count(
            training.stream().flatMap(each -> Joiners.tokens(each.target(), tokenizer).stream()));
    Vocabulary vocabulary =
        Vocabulary.commonest(
            List.of(END_SYMBOL, Vocabulary.UNKNOWN),
            counts,
            options.targetMinCount(),
            options.targetVocabulary());
    Subwords subwords = Subwords.of(training.stream().map(Example::target));
    Tokenizer scoring =
        subwords == Subwords.NONE
            ? tokenizer
            : options
                .tokenizer()
                .resolve(training.stream().map(each -> subwords.joined(each.target())));
    Map<String, List<String>> tables =
        Map.of(
            WORDS, vocabulary.symbols(),
            TOKENIZER, List.of(tokenizer.name()),
            SUBWORDS, List.of(subwords.name(), scoring.name()));
    return new Preparation(tables).growing(earlier, WORDS).keeping(earlier, SUBWORDS).tables();
  }

  static TargetWords of(Preparation preparation) {
    Vocabulary vocabulary = Vocabulary.of(preparation.table(WORDS));
    Tokenizer tokenizer = Tokenizer.valueOf(preparation.table(TOKENIZER).get(0));
    List<String> stored = preparation.tables().get(SUBWORDS);
    if (stored != null) {
      return new TargetWords(
          vocabulary, tokenizer, Subwords.valueOf(stored.get(0)), Tokenizer.valueOf(stored.get(1)));
    }
    // An older model shows its marks in its vocabulary. SentencePiece alone starts from raw text.
    Subwords subwords = Subwords.of(vocabulary.symbols().stream());
    Tokenizer scoring = subwords == Subwords.SENTENCE_PIECE ? Tokenizer.UNICODE : tokenizer;
    return new TargetWords(vocabulary, tokenizer, subwords, scoring);
  }

  /** With the end after them. */
  int[] ids(String text) {
    int[] words = vocabulary.ids(Joiners.tokens(text, tokenizer));
    return IntStream.concat(Arrays.stream(words), IntStream.of(END)).toArray();
  }
}

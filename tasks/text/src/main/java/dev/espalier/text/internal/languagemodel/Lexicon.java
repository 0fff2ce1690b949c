package dev.espalier.text.internal.languagemodel;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Handover;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.internal.io.StrayCharacters;
import dev.espalier.formats.internal.text.UnspacedScripts;
import dev.espalier.layers.Vocabulary;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The tokens that a language model knows, and how often its training text had each. */
final class Lexicon {
  private static final String SEGMENTATION = "segmentation";
  private static final String TOKENS = "tokens";
  private static final String COUNTS = "token-counts";
  private static final String WORD_COUNTS = "word-counts";

  private final Segmentation segmentation;
  private final Vocabulary vocabulary;
  private final long[] counts;

  Lexicon(Preparation preparation) {
    segmentation = Segmentation.labelled(preparation.table(SEGMENTATION).get(0));
    vocabulary = Vocabulary.of(preparation.table(TOKENS));
    counts = preparation.table(COUNTS).stream().mapToLong(Long::parseLong).toArray();
  }

  static Preparation prepare(
      List<Passage> training, Segmentation segmentation, LanguageModelOptions options) {
    Map<String, Long> seen = Vocabulary.count(training.stream().flatMap(segmentation::split));
    UnspacedScripts.warnOfUncut(seen);
    Vocabulary vocabulary =
        Vocabulary.commonest(
            segmentation.reserved(), seen, options.minCount(), options.vocabulary());
    long[] counts = new long[vocabulary.size()];
    seen.forEach((token, count) -> counts[vocabulary.id(token)] += count);
    return new Preparation(
        Map.of(
            SEGMENTATION, List.of(segmentation.label()),
            TOKENS, vocabulary.symbols(),
            COUNTS, Arrays.stream(counts).mapToObj(Long::toString).toList()));
  }

  /** How the model with these tables cuts text, if it is a language model. */
  static Optional<Segmentation> segmentation(Preparation preparation) {
    return Optional.ofNullable(preparation.tables().get(SEGMENTATION))
        .map(table -> Segmentation.labelled(table.get(0)));
  }

  /** Puts an earlier language model's tokens first, or another task's words. */
  static Preparation extend(Preparation earlier, Preparation fresh) {
    if (!earlier.tables().containsKey(Handover.WORDS)) {
      return fresh.growing(earlier, TOKENS);
    }
    requireWords(fresh);
    List<String> words = earlier.table(Handover.WORDS);
    List<String> counts =
        earlier.tables().getOrDefault(WORD_COUNTS, Collections.nCopies(words.size(), "0"));
    return fresh.growing(new Preparation(Map.of(TOKENS, words, COUNTS, counts)), TOKENS);
  }

  static Handover handOver(Preparation own) {
    boolean raw = requireWords(own) == Segmentation.RAW_WORDS;
    List<String> words = own.table(TOKENS);
    boolean uncased = words.stream().allMatch(word -> word.equals(word.toLowerCase(Locale.ROOT)));
    return new Handover(
        new Preparation(Map.of(Handover.WORDS, words, WORD_COUNTS, own.table(COUNTS))),
        Map.of("tokenizer", raw ? "unicode" : "whitespace", "lowercase", String.valueOf(uncased)));
  }

  private static Segmentation requireWords(Preparation preparation) {
    Segmentation segmentation = segmentation(preparation).orElseThrow();
    if (segmentation != Segmentation.RAW_WORDS && segmentation != Segmentation.SPACED_WORDS) {
      throw new BadInputException(
          "a language model of "
              + segmentation.label()
              + " shares no embeddings with a task that reads words; train the language model with unit=word");
    }
    return segmentation;
  }

  Segmentation segmentation() {
    return segmentation;
  }

  Vocabulary vocabulary() {
    return vocabulary;
  }

  int lineEnd() {
    return vocabulary.id(Segmentation.LINE_END);
  }

  boolean wasSeen(int id) {
    return counts[id] > 0;
  }

  /** The log of each token's share of the training text, with one added to every count. */
  double[] logFrequencies() {
    double total = Arrays.stream(counts).sum() + (double) counts.length;
    return Arrays.stream(counts).mapToDouble(count -> Math.log((count + 1) / total)).toArray();
  }

  int[] ids(List<Passage> passages) {
    return passages.stream().flatMap(segmentation::split).mapToInt(vocabulary::id).toArray();
  }

  /** A prompt follows a line end, as the start of every text does. */
  int[] promptIds(String prompt) {
    return ids(
        List.of(new Passage(Segmentation.LINE_END + StrayCharacters.cleaned(prompt), false)));
  }
}

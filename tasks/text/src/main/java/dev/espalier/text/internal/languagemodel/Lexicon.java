package dev.espalier.text.internal.languagemodel;

import dev.espalier.api.task.Preparation;
import dev.espalier.formats.internal.io.StrayCharacters;
import dev.espalier.formats.internal.text.UnspacedScripts;
import dev.espalier.layers.Vocabulary;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The tokens that a language model knows, and how often its training text had each. */
final class Lexicon {
  private static final String SEGMENTATION = "segmentation";
  private static final String TOKENS = "tokens";
  private static final String COUNTS = "token-counts";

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

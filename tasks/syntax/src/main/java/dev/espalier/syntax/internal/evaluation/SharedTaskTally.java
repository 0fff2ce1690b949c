package dev.espalier.syntax.internal.evaluation;

import dev.espalier.api.task.Scores;
import dev.espalier.formats.ConllSentence;
import dev.espalier.syntax.internal.analysis.Analysis;
import dev.espalier.syntax.internal.analysis.Word;
import dev.espalier.syntax.internal.evaluation.Side.Placed;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** Sums each metric's matches over stretches of text, and gives its F1. */
public final class SharedTaskTally {
  private enum Metric {
    LAS,
    UAS,
    UPOS,
    XPOS,
    FEATURES,
    LEMMAS,
    WORDS,
    SENTENCES,
    TOKENS,
    ALL_TAGS,
    CLAS,
    MLAS,
    BLEX
  }

  private static final Set<Metric> OF_CONTENT = EnumSet.of(Metric.CLAS, Metric.MLAS, Metric.BLEX);
  private static final Set<Metric> OF_WORDS =
      EnumSet.complementOf(EnumSet.of(Metric.SENTENCES, Metric.TOKENS));

  private final Map<Metric, Long> matches = new EnumMap<>(Metric.class);

  /** Of both sides together. */
  private final Map<Metric, Long> items = new EnumMap<>(Metric.class);

  private long goldWords;
  private boolean anyTree;

  /** Takes two analyses of the same text. */
  public void add(List<Analysis> truth, List<Analysis> answer) {
    Side gold = new Side(truth);
    Side system = new Side(answer);
    goldWords += gold.words.size();
    anyTree |= truth.stream().anyMatch(Analysis::hasTree);
    addSpans(Metric.SENTENCES, gold.sentences, system.sentences);
    addSpans(Metric.TOKENS, gold.tokens, system.tokens);
    long content =
        Stream.concat(gold.words.stream(), system.words.stream())
            .filter(placed -> Universal.isContent(placed.word()))
            .count();
    for (Metric metric : OF_WORDS) {
      items.merge(
          metric,
          OF_CONTENT.contains(metric) ? content : gold.words.size() + system.words.size(),
          Long::sum);
    }
    Pairs pairs = new Pairs(gold.words, system.words);
    for (int word = 0; word < system.words.size(); word++) {
      pairs.matched(word).forEach(metric -> matches.merge(metric, 1L, Long::sum));
    }
  }

  /** With no gold tree, the attachments are left out. */
  public Scores scores() {
    return new Scores(
        goldWords,
        Stream.of(Metric.values())
            .filter(
                metric ->
                    anyTree
                        || !(metric == Metric.LAS
                            || metric == Metric.UAS
                            || OF_CONTENT.contains(metric)))
            .map(
                metric ->
                    new Scores.Metric(metric.name().toLowerCase(Locale.ROOT), f1(metric), true))
            .toList());
  }

  private double f1(Metric metric) {
    return 2.0 * matches.getOrDefault(metric, 0L) / Math.max(1, items.getOrDefault(metric, 0L));
  }

  private void addSpans(Metric metric, Set<Side.Span> gold, Set<Side.Span> system) {
    items.merge(metric, (long) gold.size() + system.size(), Long::sum);
    matches.merge(metric, system.stream().filter(gold::contains).count(), Long::sum);
  }

  /** The aligned words, and what each pair agrees on. */
  private static final class Pairs {
    private final List<Placed> gold;
    private final List<Placed> system;
    private final int[] partners;
    private final Map<Integer, List<FunctionWord>> goldHelpers;
    private final Map<Integer, List<FunctionWord>> systemHelpers;

    private record FunctionWord(int goldWord, String relation, String upos, Set<String> features) {}

    Pairs(List<Placed> gold, List<Placed> system) {
      this.gold = gold;
      this.system = system;
      partners = Alignment.of(gold, system);
      goldHelpers = functionWordsByHead(gold, word -> word);
      systemHelpers = functionWordsByHead(system, word -> partners[word]);
    }

    Set<Metric> matched(int word) {
      int partner = partners[word];
      if (partner == Alignment.NONE) {
        return Set.of();
      }
      Word truth = gold.get(partner).word();
      Word found = system.get(word).word();
      int head = system.get(word).head();
      boolean upos = truth.upos().equals(found.upos());
      boolean xpos = truth.xpos().equals(found.xpos());
      boolean features =
          truth.features().equals(found.features())
              || Universal.features(truth).equals(Universal.features(found));
      boolean lemma =
          truth.lemma().equals(found.lemma()) || truth.lemma().equals(ConllSentence.NONE);
      boolean attached =
          found.head() != Word.NO_HEAD
              && gold.get(partner).head() == (head < 0 ? head : partners[head]);
      boolean labelled = attached && Universal.relation(truth).equals(Universal.relation(found));
      boolean content = labelled && Universal.isContent(truth);
      Set<Metric> matched = EnumSet.copyOf(OF_WORDS);
      matched.removeIf(
          metric ->
              !switch (metric) {
                case WORDS, TOKENS, SENTENCES -> true;
                case UPOS -> upos;
                case XPOS -> xpos;
                case FEATURES -> features;
                case ALL_TAGS -> upos && xpos && features;
                case LEMMAS -> lemma;
                case UAS -> attached;
                case LAS -> labelled;
                case CLAS -> content;
                case MLAS ->
                    content
                        && upos
                        && features
                        && Objects.equals(goldHelpers.get(partner), systemHelpers.get(word));
                case BLEX -> content && lemma;
              });
      return matched;
    }

    private static Map<Integer, List<FunctionWord>> functionWordsByHead(
        List<Placed> words, IntUnaryOperator goldWord) {
      Map<Integer, List<FunctionWord>> byHead = new HashMap<>();
      for (int i = 0; i < words.size(); i++) {
        Word word = words.get(i).word();
        if (Universal.isFunctional(word)) {
          byHead
              .computeIfAbsent(words.get(i).head(), head -> new ArrayList<>())
              .add(
                  new FunctionWord(
                      goldWord.applyAsInt(i),
                      Universal.relation(word),
                      word.upos(),
                      Universal.features(word)));
        }
      }
      return byHead;
    }
  }
}

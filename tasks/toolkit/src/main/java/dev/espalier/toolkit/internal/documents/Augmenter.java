package dev.espalier.toolkit.internal.documents;

import dev.espalier.formats.Sentence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/**
 * Makes new texts out of given ones, for a teacher to answer. It masks words, replaces them and
 * samples n-grams, after Tang et al. (2019), and also splices two texts. No label is kept, so a
 * change of meaning does no harm.
 */
final class Augmenter {
  /** A word that models do not know, so that each reads it as it does any unknown one. */
  private static final String MASK = "\u25a1";

  private static final double MASKED = 0.1;
  private static final double REPLACED = 0.1;
  private static final double SAMPLED = 0.4;
  private static final double SPLICED = 0.3;

  /** Stands before a text's first word. */
  private static final String START = "";

  private final List<List<String>> texts;
  private final RandomGenerator random;

  /** With no tagger at hand, words that follow the same word stand in for one part of speech. */
  private final Map<String, List<String>> followers = new HashMap<>();

  /** No text may be empty. */
  Augmenter(List<List<String>> texts, RandomGenerator random) {
    this.texts = texts;
    this.random = random;
    for (List<String> text : texts) {
      for (int i = 0; i < text.size(); i++) {
        followers.computeIfAbsent(before(text, i), word -> new ArrayList<>()).add(text.get(i));
      }
    }
  }

  /** A text with a tree keeps its length, and so the tree. */
  Sentence vary(Sentence text) {
    List<String> words = text.words();
    boolean fixed = words.isEmpty() || !text.trees().isEmpty();
    return new Sentence(reword(fixed ? words : reshape(words)), text.trees(), text.origin());
  }

  private List<String> reshape(List<String> words) {
    double draw = random.nextDouble();
    if (draw < SAMPLED) {
      int length = 1 + random.nextInt((words.size() + 1) / 2);
      int start = random.nextInt(words.size() - length + 1);
      return words.subList(start, start + length);
    }
    if (draw < SAMPLED + SPLICED) {
      List<String> other = any(texts);
      // Cut at the same share of each, the result is no longer than the longer.
      double share = random.nextDouble();
      return Stream.concat(
              words.stream().limit((long) Math.ceil(share * words.size())),
              other.stream().skip((long) Math.ceil(share * other.size())))
          .toList();
    }
    return words;
  }

  private List<String> reword(List<String> words) {
    List<String> changed = new ArrayList<>(words);
    for (int i = 0; i < words.size(); i++) {
      double draw = random.nextDouble();
      if (draw < MASKED) {
        changed.set(i, MASK);
      } else if (draw < MASKED + REPLACED) {
        changed.set(i, any(followers.getOrDefault(before(words, i), words)));
      }
    }
    return changed;
  }

  private static String before(List<String> words, int place) {
    return place == 0 ? START : words.get(place - 1);
  }

  private <T> T any(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}

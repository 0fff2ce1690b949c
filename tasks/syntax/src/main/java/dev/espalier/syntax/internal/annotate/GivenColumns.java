package dev.espalier.syntax.internal.annotate;

import dev.espalier.formats.ConllSentence;
import dev.espalier.syntax.internal.analysis.Analysis;
import dev.espalier.syntax.internal.analysis.Trees;
import dev.espalier.syntax.internal.analysis.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Keeps what the input says of a sentence, and takes only the rest from the model. */
final class GivenColumns {
  private GivenColumns() {}

  /** An empty cell of features stays so if other words have some, since that is a value too. */
  static Analysis keep(Analysis given, Analysis found) {
    boolean hasFeatures = given.words().stream().anyMatch(word -> isFilled(word.features()));
    int[] heads = heads(given.words(), found);
    List<Word> words = new ArrayList<>();
    for (int i = 0; i < heads.length; i++) {
      Word old = given.words().get(i);
      Word guess = found.words().get(i);
      String relation =
          heads[i] == guess.head() || !found.hasTree()
              ? guess.relation()
              : heads[i] == 0
                  ? Trees.ROOT
                  : guess.head() == 0 ? Trees.UNSPECIFIED : guess.relation();
      words.add(
          new Word(
              old.form(),
              either(old.lemma(), guess.lemma()),
              either(old.upos(), guess.upos()),
              either(old.xpos(), guess.xpos()),
              hasFeatures ? old.features() : guess.features(),
              heads[i],
              either(old.relation(), relation)));
    }
    return given.withWords(words);
  }

  /**
   * A guess that would make a cycle or a second root with the given heads goes to the root's word.
   */
  private static int[] heads(List<Word> given, Analysis found) {
    int[] heads = given.stream().mapToInt(Word::head).toArray();
    if (!found.hasTree()) {
      return heads;
    }
    int root =
        1
            + IntStream.range(0, heads.length)
                .filter(word -> heads[word] == 0)
                .findFirst()
                .orElse(-1);
    List<Integer> refused = new ArrayList<>();
    for (int word = 0; word < heads.length; word++) {
      int guess = found.words().get(word).head();
      if (heads[word] != Word.NO_HEAD) {
        continue;
      }
      if (guess == 0 ? root > 0 : descends(heads, guess, word + 1)) {
        refused.add(word);
      } else {
        heads[word] = guess;
        root = guess == 0 ? word + 1 : root;
      }
    }
    for (int word : refused) {
      heads[word] = root;
      root = root == 0 ? word + 1 : root;
    }
    return heads;
  }

  private static boolean descends(int[] heads, int id, int ancestor) {
    int above = id;
    for (int steps = 0; steps < heads.length && above > 0 && above != ancestor; steps++) {
      above = heads[above - 1];
    }
    return above == ancestor;
  }

  private static String either(String given, String guess) {
    return isFilled(given) ? given : guess;
  }

  private static boolean isFilled(String cell) {
    return !cell.equals(ConllSentence.NONE);
  }
}

package dev.espalier.syntax.internal.evaluation;

import dev.espalier.syntax.internal.analysis.Word;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parts of an annotation that all languages share, which alone are scored. */
final class Universal {
  private static final Set<String> FEATURES =
      setOf(
          "Abbr Animacy Aspect Case Definite Degree Evident Foreign Gender Mood Number NumType Person"
              + " Polarity Polite Poss PronType Reflex Tense VerbForm Voice");
  private static final Set<String> CONTENT =
      setOf(
          "acl advcl advmod amod appos ccomp compound conj csubj dep discourse dislocated expl fixed flat"
              + " goeswith iobj list nmod nsubj nummod obj obl orphan parataxis reparandum root vocative xcomp");
  private static final Set<String> FUNCTIONAL = setOf("aux case cc clf cop det mark");

  private Universal() {}

  static Set<String> features(Word word) {
    return Stream.of(word.features().split("\\|", -1))
        .filter(feature -> FEATURES.contains(before('=', feature)))
        .collect(Collectors.toSet());
  }

  /** Without its subtype: {@code nmod} for {@code nmod:poss}. */
  static String relation(Word word) {
    return before(':', word.relation());
  }

  static boolean isContent(Word word) {
    return CONTENT.contains(relation(word));
  }

  static boolean isFunctional(Word word) {
    return FUNCTIONAL.contains(relation(word));
  }

  private static String before(char mark, String text) {
    int end = text.indexOf(mark);
    return end < 0 ? text : text.substring(0, end);
  }

  private static Set<String> setOf(String names) {
    return Set.of(names.split(" ", -1));
  }
}

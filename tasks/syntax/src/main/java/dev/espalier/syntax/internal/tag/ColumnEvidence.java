package dev.espalier.syntax.internal.tag;

import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.internal.conll.ColumnNames;
import dev.espalier.syntax.internal.embedding.TokenEmbedder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the values in a tagger's training data say about its columns. Places count from 0. */
final class ColumnEvidence {
  private static final Predicate<String> NUMERAL = Pattern.compile("[-.\\d]+").asMatchPredicate();
  private static final Predicate<String> HAS_DIGIT = Pattern.compile("\\d").asPredicate();
  private static final Predicate<String> WORDLIKE =
      Pattern.compile("[\\p{Ll}\\p{Lo}]").asPredicate();
  private static final int LARGEST_TAG_SET = 500;

  private final List<ConllSentence> sentences;
  private final List<String> names;
  private final List<Set<String>> distinct;
  private final long words;

  /** Takes sentences of one width. */
  ColumnEvidence(List<ConllSentence> sentences) {
    this.sentences = sentences;
    names = sentences.get(0).names();
    distinct =
        IntStream.range(0, sentences.get(0).width())
            .mapToObj(place -> values(place).collect(Collectors.toSet()))
            .toList();
    words = sentences.stream().mapToLong(ConllSentence::size).sum();
  }

  boolean varies(int place) {
    return distinct.get(place).size() > 1;
  }

  boolean hasSpans(int place) {
    return varies(place) && TagNotation.prevailsIn(distinct.get(place));
  }

  /** Whether it numbers the words or the sentences, wherever it stands. */
  boolean isId(int place) {
    return (!names.isEmpty() && ColumnNames.isGroup(names.get(place)))
        || (isConstantInSentences(place)
            && all(place, HAS_DIGIT)
            && distinct.get(place).size() > Math.max(2, sentences.size() / 2))
        || (all(place, value -> value.matches("\\d{1,9}")) && rises(place));
  }

  /** Before the words, less is proof of that. */
  boolean isLeadingId(int place) {
    return isId(place)
        || (isConstantInSentences(place) && !hasSpans(place))
        || (all(place, NUMERAL) && inEach(place, own -> Set.copyOf(own).size() == own.size()))
        || (all(place, HAS_DIGIT) && distinct.get(place).size() == words);
  }

  private boolean isConstantInSentences(int place) {
    return words >= 2L * sentences.size() && inEach(place, own -> Set.copyOf(own).size() == 1);
  }

  private boolean rises(int place) {
    return words >= 3L * sentences.size()
        && inEach(
            place,
            own ->
                IntStream.range(1, own.size())
                    .allMatch(i -> Long.parseLong(own.get(i - 1)) < Long.parseLong(own.get(i))));
  }

  /** Whether the first column has the tags, and the second the words. */
  boolean areSwapped(int first, int second) {
    if (hasSpans(first) || hasSpans(second)) {
      return !hasSpans(second)
          && distinct.get(first).stream().anyMatch(tag -> tag.length() > 1 || tag.equals("O"));
    }
    Set<String> tags = distinct.get(first);
    Set<String> others = distinct.get(second);
    // Letters with their sounds or accents also have fewer values first, but are no swap.
    boolean letters = tags.stream().allMatch(tag -> tag.length() == 1 && WORDLIKE.test(tag));
    boolean capitals =
        tags.stream().noneMatch(WORDLIKE)
            && tags.stream().anyMatch(tag -> tag.matches("\\p{Lu}.+"));
    return varies(first)
        && !letters
        && tags.size() <= LARGEST_TAG_SET
        && others.stream().filter(WORDLIKE).count() * 2 > others.size()
        && others.size() > tags.size() * (capitals ? 1 : 3);
  }

  /**
   * Whether two columns of spans are layers of one annotation: they share their types, or the
   * second's spans lie within the first's. Names lie within chunks too, which are no such layer.
   */
  boolean areLayers(int outer, int inner) {
    Set<String> types = types(outer);
    Set<String> innerTypes = types(inner);
    long shared = innerTypes.stream().filter(types::contains).count();
    return shared * 2 >= innerTypes.size()
        || (!types.contains("NP") && covered(outer) < words && encloses(outer, inner));
  }

  private boolean encloses(int outer, int inner) {
    return sentences.stream()
        .allMatch(
            each ->
                IntStream.range(0, each.size())
                    .filter(word -> isInSpan(each.column(inner).get(word)))
                    .allMatch(word -> isInSpan(each.column(outer).get(word))));
  }

  /** How many words its spans have. */
  long covered(int place) {
    return values(place).filter(ColumnEvidence::isInSpan).count();
  }

  private static boolean isInSpan(String tag) {
    return TagNotation.read(tag).filter(read -> !read.equals(SpanTag.OUTSIDE)).isPresent();
  }

  private Set<String> types(int place) {
    return distinct.get(place).stream()
        .filter(ColumnEvidence::isInSpan)
        .flatMap(tag -> TagNotation.read(tag).stream())
        .map(SpanTag::type)
        .collect(Collectors.toSet());
  }

  /** Whether a column's value always tells the tag, as a finer version of the tag does. */
  boolean givesAway(int place, int tag) {
    Map<String, String> told = new HashMap<>();
    for (ConllSentence sentence : sentences) {
      for (int word = 0; word < sentence.size(); word++) {
        String answer = sentence.column(tag).get(word);
        if (!told.computeIfAbsent(sentence.column(place).get(word), unused -> answer)
            .equals(answer)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean all(int place, Predicate<String> test) {
    return distinct.get(place).stream().allMatch(test);
  }

  private boolean inEach(int place, Predicate<List<String>> test) {
    return sentences.stream().map(sentence -> sentence.column(place)).allMatch(test);
  }

  private Stream<String> values(int place) {
    return TokenEmbedder.values(sentences, place);
  }
}

package dev.espalier.text.internal.classify;

import dev.espalier.formats.Line;
import dev.espalier.formats.internal.columns.IdColumns;
import dev.espalier.layers.Vocabulary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Judges whether the first words of some lines are labels, or the starts of sentences. */
final class FirstWords {
  private static final Pattern WORD = Pattern.compile("[^\\p{javaWhitespace}\\p{Z}]+");
  private static final Pattern CODE = Pattern.compile("[-+]?\\d+(\\.\\d+)?|\\w+:\\w+");

  /** These recur as labels do. In lower case, several would be the codes of languages. */
  private static final Pattern OPENER =
      Pattern.compile(
          "[Tt]he|[Tt]his|That|These|There|It|We|My|Our|An|What|How|Who|Why|Der|Die|Das|Le|La|Les|El");

  /** In fewer lines than this, every label may differ. */
  private static final int FEW = 10;

  private final List<Line> lines;
  private final List<String> words;
  private final Map<String, Long> counts;

  /** Takes lines that are not blank. */
  FirstWords(List<Line> lines) {
    this.lines = lines;
    words = lines.stream().map(FirstWords::of).toList();
    counts = Vocabulary.count(words.stream());
  }

  static String of(Line line) {
    return words(line).findFirst().orElse("");
  }

  static Stream<String> words(Line line) {
    return WORD.matcher(line.text()).results().map(MatchResult::group);
  }

  /** Why they cannot be labels, if they cannot. */
  Optional<String> objection() {
    if (lines.size() > 1
        && lines.stream().allMatch(line -> words(line).skip(1).findAny().isEmpty())) {
      return Optional.of("each line has only one word");
    }
    if (lines.size() > FEW && areIds()) {
      return Optional.of("its lines start with ids");
    }
    if (count(OPENER.asMatchPredicate()) * 3 > lines.size() || areOrdinaryWords()) {
      return Optional.of("its lines start as sentences do");
    }
    long unique = count(word -> counts.getOrDefault(word, 0L) == 1 && !looksLikeLabel(word));
    boolean recur =
        lines.size() < FEW
            || unique * (lines.size() < ClassifyColumns.SMALL_SAMPLE ? 1.25 : 10) <= lines.size();
    return recur ? Optional.empty() : Optional.of("its lines start with too many different words");
  }

  /**
   * Commands and questions start with a few common words, many rare ones, and use both later on.
   */
  private boolean areOrdinaryWords() {
    List<String> different =
        counts.keySet().stream().filter(word -> !looksLikeLabel(word)).toList();
    long rare = different.stream().filter(word -> counts.getOrDefault(word, 0L) == 1).count();
    if (rare < FEW || rare * 3 < counts.size()) {
      return false;
    }
    Set<String> later =
        lines.stream().flatMap(line -> words(line).skip(1)).collect(Collectors.toSet());
    return different.stream().filter(later::contains).count() * 2 > counts.size();
  }

  private boolean areIds() {
    return IdColumns.countUp(words)
        || (counts.size() == words.size()
            && words.stream().allMatch(word -> word.matches("\\d{4,}")));
  }

  /** Whether nearly all are numbers or usual classes, and the lines go on. */
  boolean arePlainlyLabels() {
    return !lines.isEmpty()
        && objection().isEmpty()
        && count(FirstWords::looksLikeLabel) >= 0.95 * lines.size();
  }

  /** Whether they are plainly labels, or nearly all come back as labels would. */
  boolean recur() {
    return arePlainlyLabels()
        || (objection().isEmpty()
            && counts.size() > 1
            && count(word -> counts.getOrDefault(word, 0L) > 1) >= 0.95 * lines.size());
  }

  /** Whether most also start some other lines. Files of different classes start differently. */
  boolean areAmong(FirstWords others) {
    return count(others.counts::containsKey) >= 0.8 * lines.size();
  }

  boolean areAll(String word) {
    return count(word::equalsIgnoreCase) == lines.size();
  }

  private static boolean looksLikeLabel(String word) {
    return CODE.matcher(word).matches() || ClassNames.isUsual(word);
  }

  private long count(Predicate<String> test) {
    return words.stream().filter(test).count();
  }
}

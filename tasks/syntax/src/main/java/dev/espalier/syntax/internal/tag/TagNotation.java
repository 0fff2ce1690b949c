package dev.espalier.syntax.internal.tag;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.summingLong;
import static java.util.stream.Collectors.toSet;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How a file spells the tags of spans: {@code E-PER} may be {@code L-PER}, {@code E_PER} or {@code
 * PER-E}. Any notation is read, and answers are written in that of the training data.
 *
 * @param letters what it has for B, I, E, S and, if any word is outside the spans, O
 * @param form a tag with L for its letter and T for its type, such as {@code L-T}
 */
record TagNotation(String letters, String form) {
  private static final String PREFIXES = "BIESO";
  static final TagNotation USUAL = new TagNotation(PREFIXES, "L-T");

  /** BILOU has L for last and U for unit; BMES and BMEWO have M for middle and W for whole. */
  private static final String LETTERS = "BIESOLUMW";

  private static final String MEANINGS = "BIESOESIS";
  private static final Pattern IN_USUAL = Pattern.compile("O|[BIES](-.+)?");
  private static final Pattern BARE = Pattern.compile("[BIESLUMWOo]");
  private static final Pattern LETTER_FIRST = Pattern.compile("(?i)[BIESLUMW][-_].+");
  private static final Pattern LETTER_LAST = Pattern.compile(".+[-_][BIESLUMW]");

  private static final Pattern LAYER = Pattern.compile("O|" + LETTER_FIRST.pattern());

  /** One tag, taken apart. */
  private record Spelling(char letter, String type, String form) {
    static Optional<Spelling> of(String tag) {
      if (joinsLayers(tag)) {
        return of(tag.substring(0, tag.indexOf('|')));
      }
      int last = tag.length() - 1;
      if (LETTER_FIRST.matcher(tag).matches()) {
        return Optional.of(
            new Spelling(tag.charAt(0), tag.substring(2), "L" + tag.charAt(1) + "T"));
      }
      if (LETTER_LAST.matcher(tag).matches()) {
        String form = "T" + tag.charAt(last - 1) + "L";
        return Optional.of(new Spelling(tag.charAt(last), tag.substring(0, last - 1), form));
      }
      return BARE.matcher(tag).matches()
          ? Optional.of(new Spelling(tag.charAt(0), "", ""))
          : Optional.empty();
    }

    char prefix() {
      return MEANINGS.charAt(LETTERS.indexOf(Character.toUpperCase(letter)));
    }
  }

  /** Whether it has a tag for each layer of nested spans, as {@code B-ORG|B-LOC} has. */
  static boolean joinsLayers(String tag) {
    return tag.indexOf('|') > 0
        && Stream.of(tag.split("\\|", -1)).allMatch(LAYER.asMatchPredicate());
  }

  /** Empty if it is no tag of a span in any notation. Of several layers it takes the first. */
  static Optional<SpanTag> read(String tag) {
    return Spelling.of(tag).map(spelling -> new SpanTag(spelling.prefix(), spelling.type()));
  }

  /** Takes tags that can all be {@link #read}. */
  static List<String> toUsual(List<String> tags) {
    return tags.stream().map(tag -> read(tag).orElseThrow().text()).toList();
  }

  /**
   * Whether a column's values are meant as span tags, although some may be faulty. Sizes S, M and L
   * are not, nor parts of speech such as S_NOM, so the rarer notations must also show a span.
   */
  static boolean prevailsIn(Set<String> values) {
    List<SpanTag> tags = values.stream().flatMap(value -> read(value).stream()).toList();
    return values.stream().filter(IN_USUAL.asMatchPredicate()).count() * 2 > values.size()
        || (tags.size() * 5 >= values.size() * 4 && showSpans(tags));
  }

  private static boolean showSpans(List<SpanTag> tags) {
    Collection<Set<Character>> byType =
        tags.stream()
            .collect(groupingBy(SpanTag::type, mapping(SpanTag::prefix, toSet())))
            .values();
    return (tags.contains(SpanTag.OUTSIDE) && byType.size() > 1)
        || byType.stream()
            .anyMatch(own -> own.contains('B') && (own.contains('I') || own.contains('E')));
  }

  /** The commonest spellings among some tags, with their counts. */
  static TagNotation of(Map<String, Long> counts) {
    Map<Spelling, Long> spellings =
        counts.entrySet().stream()
            .collect(
                groupingBy(
                    entry -> Spelling.of(entry.getKey()).orElseThrow(),
                    summingLong(Map.Entry::getValue)));
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < PREFIXES.length(); i++) {
      char prefix = PREFIXES.charAt(i);
      letters.append(
          commonest(spellings, each -> each.prefix() == prefix ? "" + each.letter() : "")
              .orElse(prefix == 'O' ? "" : "" + prefix));
    }
    return new TagNotation(
        letters.toString(), commonest(spellings, Spelling::form).orElse(USUAL.form));
  }

  /** Passes over the parts that are empty. */
  private static Optional<String> commonest(
      Map<Spelling, Long> spellings, Function<Spelling, String> part) {
    Map<String, Long> counts = new TreeMap<>();
    spellings.forEach((each, count) -> counts.merge(part.apply(each), count, Long::sum));
    counts.remove("");
    return counts.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
  }

  /** False for tags that cut a text into pieces, as those of Chinese words do. */
  boolean hasOutside() {
    return letters.length() == PREFIXES.length();
  }

  /** Takes a tag in the usual notation. */
  String write(String usual) {
    SpanTag tag = SpanTag.of(usual);
    char letter = (letters + "O").charAt(PREFIXES.indexOf(tag.prefix()));
    return tag.type().isEmpty()
        ? String.valueOf(letter)
        : form.replace('L', letter).replace("T", tag.type());
  }

  List<String> table() {
    return List.of(letters, form);
  }
}

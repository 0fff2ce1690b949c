package dev.espalier.text.internal.multilabel;

import dev.espalier.formats.Line;
import dev.espalier.formats.internal.text.Unicode;
import dev.espalier.layers.Vocabulary;
import dev.espalier.toolkit.internal.heads.LabelSpelling;
import dev.espalier.toolkit.internal.heads.Placeholders;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The way in which one column lists labels in its cells. */
final class LabelLists {
  private static final List<String> PUNCTUATION = List.of("|", ";", ",");
  private static final String SPACE = "space";
  private static final String NONE = "none";
  private static final String JOINED = "#";

  /** A list, tuple or set as JSON, Python, NumPy, R or PostgreSQL writes it. */
  private static final Pattern ENCLOSED =
      Pattern.compile("(?s)\\[(.*)]|\\{(.*)}|(?:c|set)?\\(([^()]*|[\"'].*)\\)");

  private static final Pattern NESTED =
      Pattern.compile("(?s)[\\[{].*|\"[^\"]*\"\\s*:.*|'[^']*'\\s*:.*");

  /** As Stack Exchange writes its tags. */
  private static final Pattern ANGLED = Pattern.compile("(?:<[^<>]++>)++");

  private static final Pattern PLAIN_LABEL = Pattern.compile("[\\d.]+|__label__.+");
  private static final Pattern FLAG = Pattern.compile("[01](\\.0*)?");

  private final String separator;
  private final Pattern between;

  /** Whether a list has a 0 or a 1 for every label, which is then named by its place. */
  private final boolean positional;

  private LabelLists(String separator, boolean positional) {
    this.separator = separator;
    this.positional = positional;
    between =
        Pattern.compile(
            switch (separator) {
              case "" -> "[|;,]";
              case SPACE -> "[\\s\\p{Z}|;,]+";
              case NONE -> "(?!)";
              default -> Pattern.quote(separator);
            });
  }

  /**
   * Judges by some cells that are not empty.
   *
   * @param chosen the user's separator, or ""
   */
  static LabelLists of(List<String> sample, String chosen) {
    List<String> bare =
        sample.stream()
            .map(cell -> inner(cell).orElse(cell))
            .filter(cell -> quoted(cell).isEmpty())
            .distinct()
            .toList();
    LabelLists lists = new LabelLists(chosen.isEmpty() ? separatorIn(bare) : chosen, false);
    return new LabelLists(
        lists.separator, arePositional(sample.stream().map(lists::items).toList()));
  }

  /** The labels in a cell. */
  List<String> labels(String cell, Line line) {
    if (inner(cell).filter(NESTED.asMatchPredicate()).isPresent()) {
      throw line.error(
          "the labels are a nested list or an object", "give them as one list of words or numbers");
    }
    List<String> items = items(cell);
    if (!positional) {
      return items;
    }
    if (!items.stream().allMatch(FLAG.asMatchPredicate())) {
      throw line.error(
          "the other rows have a 0 or a 1 for each label, and this has " + cell,
          "write it as they are written");
    }
    return IntStream.range(0, items.size())
        .filter(place -> items.get(place).startsWith("1"))
        .mapToObj(String::valueOf)
        .toList();
  }

  /** The parts of a cell, whatever they are. */
  List<String> items(String cell) {
    Optional<String> inner = inner(cell);
    List<String> items =
        ANGLED.matcher(cell).matches() && !Placeholders.isMissingText(cell)
            ? List.of(cell.split("[<>]", -1))
            : inner
                .flatMap(LabelLists::quoted)
                .orElseGet(() -> List.of(between.split(inner.orElse(cell), -1)));
    return items.stream().map(Unicode::trim).filter(item -> !item.isEmpty()).toList();
  }

  /** What an announcement says of it after the column's name. */
  String describe() {
    if (positional) {
      return ", as a 0 or 1 for each, numbered from 0";
    }
    return switch (separator) {
      case "", NONE -> "";
      case SPACE -> ", with spaces between";
      default -> ", with '" + separator + "' between";
    };
  }

  private static Optional<String> inner(String cell) {
    Matcher list = ENCLOSED.matcher(cell);
    return list.matches()
        ? IntStream.rangeClosed(1, list.groupCount())
            .mapToObj(list::group)
            .filter(Objects::nonNull)
            .map(String::strip)
            .findFirst()
        : Optional.empty();
  }

  /** The items, if all are numbers or in quotes. */
  private static Optional<List<String>> quoted(String inner) {
    String list = "[" + inner + "]";
    return Optional.of(LabelSpelling.items(list))
        .filter(items -> !items.equals(List.of(list)) && inner.matches("(?s).*[\"'].*"));
  }

  /** A rarer mark may be part of a label. With none in sight, any may yet come. */
  private static String separatorIn(List<String> cells) {
    Function<String, Long> holding =
        mark -> cells.stream().filter(cell -> cell.contains(mark)).count();
    String commonest = Collections.max(PUNCTUATION, Comparator.comparing(holding));
    if (holding.apply(commonest) > 0) {
      return holding.apply("|") > 0 ? "|" : commonest;
    }
    if (recombine(cells, " +")) {
      return SPACE;
    }
    return recombine(cells, "(?<=\\w)#(?=\\w)") ? JOINED : "";
  }

  /** Labels come in other company too, while most words of "science fiction" do not. */
  private static boolean recombine(List<String> cells, String separator) {
    List<List<String>> cut =
        cells.stream().map(cell -> List.of(cell.split(separator, -1))).toList();
    Map<String, Long> counts = Vocabulary.count(cut.stream().flatMap(List::stream));
    List<String> joined =
        cut.stream().filter(parts -> parts.size() > 1).flatMap(List::stream).toList();
    long recurring =
        joined.stream()
            .filter(
                part -> counts.getOrDefault(part, 0L) > 1 || PLAIN_LABEL.matcher(part).matches())
            .count();
    boolean someAlone = !Collections.disjoint(joined, Set.copyOf(cells));
    return recurring * 2 + (someAlone ? 1 : 0) > joined.size();
  }

  /** A list of label numbers would repeat none. */
  private static boolean arePositional(List<List<String>> lists) {
    return lists.stream().map(List::size).distinct().count() == 1
        && lists.stream().flatMap(List::stream).allMatch(FLAG.asMatchPredicate())
        && lists.stream().anyMatch(items -> Set.copyOf(items).size() < items.size());
  }
}

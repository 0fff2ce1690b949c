package dev.espalier.toolkit.internal.heads;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What stands for a label, a tag or a text that is unknown or hidden. */
public final class Placeholders {
  private static final Logger log = LoggerFactory.getLogger(Placeholders.class);
  private static final Set<String> WORDS =
      Set.of("NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "null", "NULL", "\\N");

  /** These are real answers too often for one of them to prove anything. */
  private static final Pattern DOUBTFUL =
      Pattern.compile("(?i)\\*|na|n/a|nan|null|none|<?unk>?|unknown");

  private static final Set<String> MARKS = Set.of("-", "--", "_", "?", "??", "???");
  private static final Set<String> NUMBERS = Set.of("-1", "-100");

  /** Among numbers, a -1 that is commoner than one in so many may well be a class. */
  private static final int RARE = 20;

  private Placeholders() {}

  /** Whether it is what a program writes for an empty cell. Python's None is a class at times. */
  public static boolean isMissingText(String text) {
    return WORDS.contains(text) || text.equals("None");
  }

  /** Whether it is a sign or a number that people write for want of an answer. */
  public static boolean isSign(String text) {
    return MARKS.contains(text) || NUMBERS.contains(text);
  }

  /** Whether the values are all one placeholder. */
  public static boolean fill(Collection<String> values) {
    return values.stream().distinct().count() == 1
        && values.stream()
            .limit(1)
            .allMatch(value -> mayBeOne(value) || DOUBTFUL.matcher(value).matches());
  }

  public static boolean mayBeOne(String label) {
    String key = LabelSpelling.key(label);
    return WORDS.contains(key) || isSign(key);
  }

  /** Accepts what looks like no placeholder, and the labels that a user lists with commas. */
  public static Predicate<String> surelyReal(String kept) {
    Set<String> keys =
        Stream.of(kept.split(",", -1))
            .map(label -> LabelSpelling.key(label.strip()))
            .collect(Collectors.toSet());
    return label -> !mayBeOne(label) || keys.contains(LabelSpelling.key(label));
  }

  /** The training labels that are real, in order, given how often each occurs. */
  static List<String> without(Map<String, Long> counts, Predicate<String> surelyReal) {
    long total = counts.values().stream().mapToLong(Long::longValue).sum();
    List<String> plain =
        counts.keySet().stream().filter(label -> !mayBeOne(label)).map(LabelSpelling::key).toList();
    List<String> real = new ArrayList<>();
    new TreeMap<>(counts)
        .forEach(
            (label, count) -> {
              String key = LabelSpelling.key(label);
              if (surelyReal.test(label) || belongsWith(plain, key)) {
                real.add(label);
              } else if (key.equals("-1") && areNumbers(plain) && count * RARE > total) {
                log.warn(
                    "{} of {} training examples have the label -1, which is learned as a class;"
                        + " remove them if it means no answer, or else set keep-labels=-1",
                    count,
                    total);
                real.add(label);
              } else {
                log.warn(
                    "left out {} of {} training examples whose label '{}' stands for no answer;"
                        + " if it is a class, set keep-labels={}",
                    count,
                    total,
                    label,
                    label);
              }
            });
    return real;
  }

  /** As - does with +, and -1 with 1 and perhaps 0, or on a scale that goes lower. */
  private static boolean belongsWith(List<String> plain, String key) {
    if (MARKS.contains(key)) {
      return plain.stream().anyMatch(label -> label.matches("\\p{Punct}+"));
    }
    return NUMBERS.contains(key)
        && areNumbers(plain)
        && (plain.stream().anyMatch(label -> label.startsWith("-"))
            || (key.equals("-1")
                && plain.stream().allMatch(label -> label.matches("[01](\\.\\d+)?"))));
  }

  private static boolean areNumbers(List<String> labels) {
    return labels.stream().allMatch(label -> label.matches("[-+]?\\d+(\\.\\d+)?"));
  }
}

package dev.espalier.toolkit.internal.heads;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What stands in a column of labels where the answer is unknown or hidden. */
public final class Placeholders {
  private static final Logger log = LoggerFactory.getLogger(Placeholders.class);
  private static final Set<String> WORDS =
      Set.of("NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "null", "NULL", "\\N");
  private static final Set<String> MARKS = Set.of("-", "--", "_", "?", "??", "???");
  private static final Set<String> NUMBERS = Set.of("-1", "-100");

  /** Among numbers, a -1 that is commoner than one in so many may well be a class. */
  private static final int RARE = 20;

  private Placeholders() {}

  static boolean mayBeOne(String label) {
    String key = LabelSpelling.key(label);
    return WORDS.contains(key) || MARKS.contains(key) || NUMBERS.contains(key);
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

package dev.espalier.toolkit.internal.heads;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Preparation;
import dev.espalier.layers.Vocabulary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How much each label counts in the loss. The model keeps them by name, in a table. */
public final class ClassWeights {
  private static final String TABLE = "class-weights";
  private static final String BALANCED = "balanced";
  private static final Pattern ENTRY = Pattern.compile("(?s)(.+)[:=]([^:=]+)");
  private static final double HEAVIEST = 1e6;

  private ClassWeights() {}

  /**
   * Adds them to the tables of a {@link LabelHead}. Balanced, all labels weigh the same in sum, and
   * an example weighs 1 on average.
   *
   * @param answers how often each occurs
   */
  public static Map<String, List<String>> forChoice(
      Map<String, List<String>> tables, Map<String, Long> answers, String option) {
    List<String> labels = new Preparation(tables).table(LabelHead.LABELS);
    Map<String, Long> counts = counts(answers, Stream::of);
    double mean = labels.stream().mapToLong(label -> count(counts, label)).average().orElse(1);
    return add(tables, option, label -> mean / count(counts, label));
  }

  /**
   * Adds them to the tables of a {@link LabelSetHead}, where they weigh the examples that have the
   * label. Balanced, those weigh as much in sum as the ones without it.
   */
  public static Map<String, List<String>> forSets(
      Map<String, List<String>> tables, Map<String, Long> answers, String option) {
    Map<String, Long> counts = counts(answers, String::lines);
    double examples = answers.values().stream().mapToLong(Long::longValue).sum();
    return add(
        tables,
        option,
        label -> Math.max(1, examples - count(counts, label)) / count(counts, label));
  }

  /** The weight of each label, in their order, unless none was asked for. */
  static Optional<double[]> of(Preparation preparation, Vocabulary labels) {
    List<String> table = preparation.tables().get(TABLE);
    if (table == null) {
      return Optional.empty();
    }
    Map<String, Double> weights = parse(table);
    return Optional.of(
        labels.symbols().stream()
            .mapToDouble(label -> weights.getOrDefault(LabelSpelling.key(label), 1.0))
            .toArray());
  }

  private static Map<String, List<String>> add(
      Map<String, List<String>> tables, String option, ToDoubleFunction<String> balanced) {
    if (option.isBlank()) {
      return tables;
    }
    List<String> labels = new Preparation(tables).table(LabelHead.LABELS);
    Map<String, List<String>> all = new HashMap<>(tables);
    all.put(
        TABLE,
        option.strip().equalsIgnoreCase(BALANCED)
            ? labels.stream().map(label -> label + ":" + balanced.applyAsDouble(label)).toList()
            : given(option, labels));
    return all;
  }

  private static List<String> given(String option, List<String> labels) {
    // A comma ends an entry only after its weight, since a label may have one.
    List<String> entries = List.of(option.split("(?<=[:=][^:=,]{1,30}),", -1));
    Set<String> strangers = new TreeSet<>(parse(entries).keySet());
    labels.forEach(label -> strangers.remove(LabelSpelling.key(label)));
    if (!strangers.isEmpty()) {
      throw new BadInputException(
          "class-weights names "
              + strangers
              + ", which no training example has; choose among "
              + SoftTargets.some(labels));
    }
    if (parse(entries).values().stream().anyMatch(weight -> weight > HEAVIEST)) {
      throw new BadInputException("class-weights has a weight above a million; give smaller ones");
    }
    return entries;
  }

  private static Map<String, Double> parse(List<String> entries) {
    Map<String, Double> weights = new HashMap<>();
    for (String entry : entries) {
      Matcher parts = ENTRY.matcher(entry);
      double weight = parts.matches() ? number(parts.group(2)) : Double.NaN;
      if (Double.isNaN(weight) || weight <= 0) {
        throw new BadInputException(
            "class-weights cannot have '"
                + entry
                + "'; give balanced, or labels with weights above 0, as in spam:5,ham:1");
      }
      if (weights.put(LabelSpelling.key(parts.group(1).strip()), weight) != null) {
        throw new BadInputException(
            "class-weights names '" + parts.group(1).strip() + "' twice; keep one");
      }
    }
    return weights;
  }

  private static double number(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static Map<String, Long> counts(
      Map<String, Long> answers, Function<String, Stream<String>> labelsOf) {
    Map<String, Long> counts = new HashMap<>();
    answers.forEach(
        (answer, count) ->
            labelsOf
                .apply(answer)
                .forEach(label -> counts.merge(LabelSpelling.key(label), count, Long::sum)));
    return counts;
  }

  private static long count(Map<String, Long> counts, String label) {
    return counts.getOrDefault(LabelSpelling.key(label), 1L);
  }
}

package dev.espalier.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What came of each model on each task. Refusals with the same reason share a number. */
final class MatrixTable {
  private final Map<String, Map<String, String>> cells = new TreeMap<>();
  private final Set<String> tasks = new TreeSet<>();
  private final List<String> reasons = new ArrayList<>();
  private final List<String> skipped = new ArrayList<>();

  void pass(Problem problem) {
    put(problem, "✓");
  }

  void fail(Problem problem) {
    put(problem, "**failed**");
  }

  /** Keeps the cause, and not the remedy, which may list whatever else is installed. */
  void refuse(Problem problem, String message) {
    String reason =
        message.replaceFirst("(?s); .*", "").replace("'" + problem.model() + "'", "the model");
    if (!reasons.contains(reason)) {
      reasons.add(reason);
    }
    put(problem, String.valueOf(reasons.indexOf(reason) + 1));
  }

  void skip(String task) {
    skipped.add(task);
  }

  String markdown() {
    StringBuilder text =
        new StringBuilder(row("Model", tasks.stream().map(task -> "`" + task + "`")));
    text.append("|---").append("|:-:".repeat(tasks.size())).append("|\n");
    cells.forEach(
        (model, row) ->
            text.append(
                row("`" + model + "`", tasks.stream().map(task -> row.getOrDefault(task, "")))));
    text.append('\n');
    for (int i = 0; i < reasons.size(); i++) {
      text.append(i + 1).append(". ").append(reasons.get(i)).append('\n');
    }
    skipped.forEach(
        task ->
            text.append(
                "\n`"
                    + task
                    + "` is not tried, since no generator is named `"
                    + Problem.sampler(task)
                    + "`.\n"));
    return text.toString();
  }

  private static String row(String first, Stream<String> others) {
    return Stream.concat(Stream.of(first), others).collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private void put(Problem problem, String mark) {
    tasks.add(problem.task());
    cells.computeIfAbsent(problem.model(), model -> new TreeMap<>()).put(problem.task(), mark);
  }
}

package dev.espalier.testkit.internal.results;

import dev.espalier.testkit.internal.fixtures.TinyDatasets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What came of each model on each task. Refusals with the same reason share a number. */
public final class MatrixTable {
  private final Map<String, Map<String, String>> cells = new TreeMap<>();
  private final Set<String> tasks = new TreeSet<>();
  private final List<String> reasons = new ArrayList<>();
  private final List<String> skipped = new ArrayList<>();

  public void pass(String task, String model) {
    put(task, model, "✓");
  }

  public void fail(String task, String model) {
    put(task, model, "**failed**");
  }

  /** Keeps the cause, and not the remedy, which may list whatever else is installed. */
  public void refuse(String task, String model, String message) {
    String reason = message.replaceFirst("(?s); .*", "").replace("'" + model + "'", "the model");
    if (!reasons.contains(reason)) {
      reasons.add(reason);
    }
    put(task, model, String.valueOf(reasons.indexOf(reason) + 1));
  }

  public void skip(String task) {
    skipped.add(task);
  }

  public String markdown() {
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
                    + TinyDatasets.generator(task)
                    + "`.\n"));
    return text.toString();
  }

  private static String row(String first, Stream<String> others) {
    return Stream.concat(Stream.of(first), others).collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  private void put(String task, String model, String mark) {
    tasks.add(task);
    cells.computeIfAbsent(model, key -> new TreeMap<>()).put(task, mark);
  }
}

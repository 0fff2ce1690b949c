package dev.espalier.api.task;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How often each symbol occurs in some data, in named tables. Those of its parts add up. */
public record Counts(Map<String, Map<String, Long>> tables) {
  public Counts {
    tables =
        tables.entrySet().stream()
            .collect(
                Collectors.toUnmodifiableMap(
                    Map.Entry::getKey,
                    table -> Collections.unmodifiableMap(new HashMap<>(table.getValue()))));
  }

  /** One table. */
  public static Counts of(String table, Stream<String> occurrences) {
    return new Counts(
        Map.of(
            table,
            occurrences.collect(Collectors.toMap(symbol -> symbol, symbol -> 1L, Long::sum))));
  }

  /** In no particular order, and empty if nothing was counted under that name. */
  public Map<String, Long> table(String name) {
    return tables.getOrDefault(name, Map.of());
  }

  public long get(String table, String symbol) {
    return table(table).getOrDefault(symbol, 0L);
  }

  public Counts plus(Counts other) {
    Map<String, Map<String, Long>> sums = new HashMap<>(tables);
    other.tables.forEach(
        (name, theirs) -> {
          Map<String, Long> sum = new HashMap<>(table(name));
          theirs.forEach((symbol, count) -> sum.merge(symbol, count, Long::sum));
          sums.put(name, sum);
        });
    return new Counts(sums);
  }
}

package dev.espalier.api.task;

import dev.espalier.api.BadInputException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Vocabularies and other preprocessing, as named lists of strings that the model file keeps. */
public record Preparation(Map<String, List<String>> tables) {
  private static final String COUNTS = "-counts";

  public Preparation {
    Map<String, List<String>> copy = new TreeMap<>();
    tables.forEach((name, entries) -> copy.put(name, List.copyOf(entries)));
    tables = Collections.unmodifiableMap(copy);
  }

  public List<String> table(String name) {
    List<String> table = tables.get(name);
    if (table == null) {
      throw new BadInputException("the model has no table '" + name + "'; train it again")
          .as(BadInputException.Kind.MODEL);
    }
    return table;
  }

  /**
   * These tables, in which each named list of symbols begins with all of the earlier one. If {@code
   * words} has its counts in {@code word-counts}, and so for any name, they are summed.
   */
  public Preparation growing(Preparation earlier, String... names) {
    Map<String, List<String>> grown = new TreeMap<>(tables);
    for (String name : names) {
      if (isIn(earlier, name)) {
        List<String> symbols =
            Stream.concat(earlier.table(name).stream(), table(name).stream()).distinct().toList();
        grown.put(name, symbols);
        if (isIn(earlier, countsOf(name))) {
          Map<String, Long> sums = earlier.counts(name);
          counts(name).forEach((symbol, count) -> sums.merge(symbol, count, Long::sum));
          grown.put(countsOf(name), symbols.stream().map(sums::get).map(String::valueOf).toList());
        }
      }
    }
    return new Preparation(grown);
  }

  /** These tables, with the named ones as they were earlier, if they were there. */
  public Preparation keeping(Preparation earlier, String... names) {
    Map<String, List<String>> kept = new TreeMap<>(tables);
    for (String name : names) {
      if (earlier.tables.containsKey(name)) {
        kept.put(name, earlier.table(name));
      }
    }
    return new Preparation(kept);
  }

  /** For tables of unknown meaning. Appending leaves alone whatever is read by its place. */
  Preparation after(Preparation earlier) {
    Set<String> kept = new TreeSet<>(tables.keySet());
    kept.retainAll(earlier.tables.keySet());
    kept.remove(Handover.WORD_WIDTH);
    Set<String> symbols = new TreeSet<>(kept);
    symbols.removeIf(name -> name.endsWith(COUNTS) || !earlier.listsSymbols(name));
    symbols.forEach(name -> kept.removeAll(List.of(name, countsOf(name))));
    return growing(earlier, symbols.toArray(String[]::new))
        .keeping(earlier, kept.toArray(String[]::new));
  }

  private boolean listsSymbols(String name) {
    List<String> entries = table(name);
    return entries.size() > 1
        && new HashSet<>(entries).size() == entries.size()
        && !entries.stream().allMatch(entry -> entry.matches("-?\\d+\\.\\d+(E-?\\d+)?"));
  }

  private boolean isIn(Preparation other, String name) {
    return tables.containsKey(name) && other.tables.containsKey(name);
  }

  private Map<String, Long> counts(String name) {
    List<String> symbols = table(name);
    List<String> figures = table(countsOf(name));
    Map<String, Long> counts = new HashMap<>();
    for (int i = 0; i < symbols.size(); i++) {
      counts.put(symbols.get(i), Long.valueOf(figures.get(i)));
    }
    return counts;
  }

  private static String countsOf(String name) {
    return name.replaceFirst("s$", "") + COUNTS;
  }
}

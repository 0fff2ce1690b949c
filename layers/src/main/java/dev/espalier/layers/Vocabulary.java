package dev.espalier.layers;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Numbers a fixed list of symbols, such as words or labels, from 0. */
public final class Vocabulary {
  /** Stands for every symbol that a vocabulary lacks, in those that list it. */
  public static final String UNKNOWN = "<unk>";

  private final List<String> symbols;
  private final Map<String, Integer> ids = new HashMap<>();

  private Vocabulary(List<String> symbols) {
    this.symbols = symbols;
    for (String symbol : symbols) {
      if (ids.putIfAbsent(symbol, ids.size()) != null) {
        throw new IllegalArgumentException("'" + symbol + "' is listed twice");
      }
    }
  }

  /** The given symbols, in their order. */
  public static Vocabulary of(Collection<String> symbols) {
    return new Vocabulary(List.copyOf(symbols));
  }

  /** How often each symbol occurs. */
  public static Map<String, Long> count(Stream<String> occurrences) {
    return occurrences.collect(Collectors.groupingBy(symbol -> symbol, Collectors.counting()));
  }

  /**
   * The reserved symbols, then those that occur at least {@code minCount} times, commonest first
   * and ties in alphabetical order, up to {@code maxSize} in all.
   */
  public static Vocabulary commonest(
      List<String> reserved, Map<String, Long> counts, int minCount, int maxSize) {
    Stream<String> ranked =
        counts.entrySet().stream()
            .filter(entry -> entry.getValue() >= minCount)
            .sorted(
                Map.Entry.<String, Long>comparingByValue()
                    .reversed()
                    .thenComparing(Map.Entry.comparingByKey()))
            .map(Map.Entry::getKey);
    return of(
        Stream.concat(reserved.stream(), ranked)
            .distinct()
            .limit(Math.max(maxSize, reserved.size()))
            .toList());
  }

  public int size() {
    return symbols.size();
  }

  public List<String> symbols() {
    return symbols;
  }

  public String symbol(int id) {
    return symbols.get(id);
  }

  public boolean contains(String symbol) {
    return ids.containsKey(symbol);
  }

  /** The symbol's number; failing that, the number of {@link #UNKNOWN}; failing that, -1. */
  public int id(String symbol) {
    Integer id = ids.get(symbol);
    return id != null ? id : ids.getOrDefault(UNKNOWN, -1);
  }

  public int[] ids(List<String> sequence) {
    return sequence.stream().mapToInt(this::id).toArray();
  }
}

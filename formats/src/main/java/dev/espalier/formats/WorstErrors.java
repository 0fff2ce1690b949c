package dev.espalier.formats;

import dev.espalier.api.task.Exhibit;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Supplier;

/** Keeps the few examples that a model got most wrong, in constant memory. */
public final class WorstErrors {
  private static final int KEPT = 20;
  private static final int LONGEST_CELL = 400;
  private static final Comparator<Entry> MILDEST_FIRST =
      Comparator.comparingDouble(Entry::badness)
          .thenComparing(Comparator.comparingLong(Entry::arrival).reversed());

  private final String title;
  private final List<String> columns;
  private final PriorityQueue<Entry> kept = new PriorityQueue<>(MILDEST_FIRST);
  private long arrivals;

  private record Entry(double badness, long arrival, List<String> row) {}

  public WorstErrors(String title, String... columns) {
    this.title = title;
    this.columns = List.of(columns);
  }

  /**
   * Offers an example. Among equals, the earlier ones are kept.
   *
   * @param badness 0 if there is no error
   * @param row a cell for each column, asked for only if the example is among the worst so far
   */
  public void add(double badness, Supplier<List<String>> row) {
    if (badness > (kept.size() < KEPT ? 0 : kept.element().badness())) {
      kept.add(new Entry(badness, arrivals++, row.get().stream().map(WorstErrors::cut).toList()));
    }
    if (kept.size() > KEPT) {
      kept.remove();
    }
  }

  /** The worst first. */
  public Exhibit listing() {
    return new Exhibit.Listing(
        title, columns, kept.stream().sorted(MILDEST_FIRST.reversed()).map(Entry::row).toList());
  }

  private static String cut(String cell) {
    return cell.codePointCount(0, cell.length()) <= LONGEST_CELL
        ? cell
        : cell.substring(0, cell.offsetByCodePoints(0, LONGEST_CELL)) + "…";
  }
}

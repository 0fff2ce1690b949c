package dev.espalier.cli.internal.report;

import dev.espalier.api.task.Exhibit;
import dev.espalier.cli.internal.console.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Lays out each kind of exhibit in HTML. */
public final class Exhibits {
  /** A larger matrix cannot be read, so its commonest confusions are listed instead. */
  private static final int MOST_LABELS = 25;

  private static final int LISTED_CONFUSIONS = 20;

  private record Pair(String actual, String predicted, long count) {}

  private Exhibits() {}

  public static void show(Exhibit exhibit, Html page) {
    page.open("section", Map.of()).element("h2", exhibit.title());
    if (exhibit instanceof Exhibit.Listing listing) {
      table(listing.columns(), listing.rows(), page);
    } else if (exhibit instanceof Exhibit.Confusion confusion) {
      confusion(confusion.counts(), page);
    } else if (exhibit instanceof Exhibit.LabelScores scores) {
      List<List<String>> rows = Text.rows(scores);
      table(rows.get(0), rows.subList(1, rows.size()), page);
    } else {
      page.open("div", Map.of("data-plot", Text.json(exhibit))).close("div");
    }
    page.close("section");
  }

  private static void table(List<String> columns, List<List<String>> rows, Html page) {
    if (rows.isEmpty()) {
      page.element("p", "None.");
      return;
    }
    page.open("table", Map.of());
    if (!columns.isEmpty()) {
      row("th", columns, page);
    }
    rows.forEach(cells -> row("td", cells, page));
    page.close("table");
  }

  private static void row(String tag, List<String> cells, Html page) {
    page.open("tr", Map.of());
    cells.forEach(cell -> page.open(tag, Map.of("dir", "auto")).text(cell).close(tag));
    page.close("tr");
  }

  private static void confusion(Map<String, Map<String, Long>> counts, Html page) {
    Set<String> labels = new TreeSet<>(counts.keySet());
    counts.values().forEach(row -> labels.addAll(row.keySet()));
    if (labels.size() > MOST_LABELS) {
      page.element("p", "The commonest confusions among " + labels.size() + " labels.");
      table(List.of("True", "Predicted", "Times"), commonest(counts), page);
    } else {
      matrix(labels, counts, page);
    }
  }

  private static List<List<String>> commonest(Map<String, Map<String, Long>> counts) {
    List<Pair> pairs = new ArrayList<>();
    counts.forEach(
        (actual, row) ->
            row.forEach((predicted, count) -> pairs.add(new Pair(actual, predicted, count))));
    return pairs.stream()
        .filter(pair -> !pair.actual().equals(pair.predicted()))
        .sorted(
            Comparator.comparingLong(Pair::count)
                .reversed()
                .thenComparing(Pair::actual)
                .thenComparing(Pair::predicted))
        .limit(LISTED_CONFUSIONS)
        .map(pair -> List.of(pair.actual(), pair.predicted(), String.valueOf(pair.count())))
        .toList();
  }

  /** Each cell is shaded by its share of its row. */
  private static void matrix(Set<String> labels, Map<String, Map<String, Long>> counts, Html page) {
    page.open("table", Map.of("class", "confusion"));
    row("th", Stream.concat(Stream.of("true ↓ predicted →"), labels.stream()).toList(), page);
    for (String actual : labels) {
      Map<String, Long> row = counts.getOrDefault(actual, Map.of());
      double total = Math.max(1, row.values().stream().mapToLong(count -> count).sum());
      page.open("tr", Map.of()).element("th", actual);
      for (String predicted : labels) {
        long count = row.getOrDefault(predicted, 0L);
        page.open(
                "td",
                Map.of(
                    "class",
                    actual.equals(predicted) ? "right" : "wrong",
                    "style",
                    Text.format("--share: %.3f", Math.sqrt(count / total))))
            .text(count == 0 ? "" : String.valueOf(count))
            .close("td");
      }
      page.close("tr");
    }
    page.close("table");
  }
}

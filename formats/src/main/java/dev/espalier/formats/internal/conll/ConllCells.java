package dev.espalier.formats.internal.conll;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Cuts a line of CoNLL columns at its tabs or, if it has none between its cells, at its spaces. */
public final class ConllCells {
  private static final Pattern BETWEEN_TABS = Pattern.compile("[^\t ](?:[^\t]*[^\t ])?");
  private static final Pattern BETWEEN_SPACES = Pattern.compile("[^\t ]+");

  private ConllCells() {}

  public static List<String> of(String line) {
    return find(line).stream().map(MatchResult::group).toList();
  }

  public static boolean hasTabs(String line) {
    return line.strip().indexOf('\t') >= 0;
  }

  /** Replaces a cell and keeps the space around it. A place past the last adds a cell. */
  public static String replace(String line, int place, String value) {
    List<MatchResult> cells = find(line);
    if (place >= cells.size()) {
      boolean spaced = cells.size() > 1 && !hasTabs(line);
      return line.substring(0, cells.get(cells.size() - 1).end()) + (spaced ? " " : "\t") + value;
    }
    MatchResult cell = cells.get(place);
    return line.substring(0, cell.start()) + value + line.substring(cell.end());
  }

  private static List<MatchResult> find(String line) {
    return (hasTabs(line) ? BETWEEN_TABS : BETWEEN_SPACES).matcher(line).results().toList();
  }
}

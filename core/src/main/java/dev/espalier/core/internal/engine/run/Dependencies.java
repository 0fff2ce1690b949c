package dev.espalier.core.internal.engine.run;

import dev.espalier.api.Links;
import dev.espalier.api.Schedule;
import java.util.Arrays;
import java.util.List;

/** How deep each row of a {@link Schedule} lies, and its group: the rows that it is linked with. */
final class Dependencies {
  final Schedule schedule;
  final int[] depths;
  final int[] groups;
  private final int rows;
  private int groupCount;

  Dependencies(Schedule schedule, int givenRows) {
    this.schedule = schedule;
    rows = schedule.rows();
    groups = new int[rows];
    Arrays.setAll(groups, row -> row);
    for (Links link : schedule.links()) {
      Moves.requireRows(link.sources(), rows + givenRows);
    }
    depths = findDepthsAndJoinGroups(schedule.links());
    numberGroups();
  }

  int groupCount() {
    return groupCount;
  }

  /** A depth-first search with its own stack, since a chain may be any length. */
  private int[] findDepthsAndJoinGroups(List<Links> all) {
    int[] depths = new int[rows];
    byte[] visits = new byte[rows];
    int[] stack = new int[1 + all.stream().mapToInt(link -> link.start(rows)).sum()];
    for (int root = 0; root < rows; root++) {
      int top = 0;
      stack[top++] = root;
      while (top > 0) {
        int row = stack[top - 1];
        int visit = visits[row];
        visits[row] = (byte) Math.min(visit + 1, 2);
        top -= visit > 0 ? 1 : 0;
        for (int k = 0; visit < 2 && k < all.size(); k++) {
          Links link = all.get(k);
          for (int i = link.start(row); i < link.start(row + 1); i++) {
            int source = link.source(i);
            if (source >= rows) {
              continue;
            }
            if (visits[source] == 1) {
              throw new IllegalArgumentException("row " + row + " of the schedule reads itself");
            } else if (visits[source] == 0) {
              stack[top++] = source;
            } else if (visit == 1) {
              depths[row] = Math.max(depths[row], depths[source] + 1);
              int a = leader(row);
              int b = leader(source);
              groups[Math.max(a, b)] = Math.min(a, b);
            }
          }
        }
      }
    }
    return depths;
  }

  private int leader(int member) {
    int row = member;
    while (groups[row] != row) {
      groups[row] = groups[groups[row]];
      row = groups[row];
    }
    return row;
  }

  /** Each row points at an earlier one of its group, which has its number by then. */
  private void numberGroups() {
    for (int row = 0; row < rows; row++) {
      groups[row] = groups[row] == row ? groupCount++ : groups[groups[row]];
    }
  }
}

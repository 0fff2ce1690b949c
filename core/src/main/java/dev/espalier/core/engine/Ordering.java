package dev.espalier.core.engine;

import dev.espalier.api.Links;
import dev.espalier.api.Schedule;
import dev.espalier.api.runtime.Levels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Sorts the rows of a {@link Schedule} into levels: all that are ready together, by group. */
final class Ordering implements Levels {
  private final int rows;

  /** The caller's row at each place, and the reverse. */
  final int[] order;

  final int[] places;

  /** The schedule's links between places. */
  final List<Links> links = new ArrayList<>();

  private final int[] groups;
  private final Links levels;
  private int groupCount;

  Ordering(Schedule schedule, int givenRows) {
    rows = schedule.rows();
    groups = new int[rows];
    Arrays.setAll(groups, row -> row);
    for (Links link : schedule.links()) {
      Moves.requireRows(link.sources(), rows + givenRows);
    }
    int[] depths = findDepthsAndJoinGroups(schedule.links());
    numberGroups();

    int[] byGroup = Links.grouping(groups, groupCount).sources();
    int[] depthsByGroup = new int[rows];
    Arrays.setAll(depthsByGroup, i -> depths[byGroup[i]]);
    levels = Links.pairs(depthsByGroup, byGroup, Arrays.stream(depths).max().orElse(-1) + 1);
    order = levels.sources();
    places = new int[rows];
    for (int place = 0; place < rows; place++) {
      places[order[place]] = place;
    }
    for (Links link : schedule.links()) {
      links.add(Links.pairs(toPlaces(link.targets()), toPlaces(link.sources()), rows));
    }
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

  private int[] toPlaces(int[] someRows) {
    Arrays.setAll(someRows, i -> someRows[i] < rows ? places[someRows[i]] : someRows[i]);
    return someRows;
  }

  int[] groupsInGivenOrder() {
    return groups;
  }

  @Override
  public int count() {
    return levels.rows();
  }

  @Override
  public int from(int level) {
    return levels.start(level);
  }

  @Override
  public int to(int level) {
    return levels.start(level + 1);
  }

  @Override
  public int groups() {
    return groupCount;
  }

  @Override
  public int group(int place) {
    return groups[order[place]];
  }

  /** The same levels, last first. */
  record Reversed(Levels forward) implements Levels {
    @Override
    public int count() {
      return forward.count();
    }

    @Override
    public int from(int level) {
      return forward.from(count() - 1 - level);
    }

    @Override
    public int to(int level) {
      return forward.to(count() - 1 - level);
    }

    @Override
    public int groups() {
      return forward.groups();
    }

    @Override
    public int group(int row) {
      return forward.group(row);
    }
  }
}

package dev.espalier.core.internal.engine.run;

import dev.espalier.api.Links;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Levels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sorts the rows of a {@link Dependencies} into levels: in each shard, all that are ready together.
 */
final class Ordering implements Levels {
  private final int rows;

  /** The caller's row at each place, and the reverse. */
  final int[] order;

  private final int[] places;

  /** The schedule's links between places. */
  final List<Links> links = new ArrayList<>();

  private final Dependencies dependencies;
  private final Links levels;

  /** Whether the rows stay where they lie, and each is a level. */
  private final boolean rowByRow;

  /** Takes one group after another, and its rows one at a time. */
  Ordering(Dependencies dependencies) {
    this.dependencies = dependencies;
    rowByRow = true;
    rows = dependencies.schedule.rows();
    int[] byDepth = Links.grouping(dependencies.depths, rows).sources();
    int[] groups = new int[rows];
    Arrays.setAll(groups, i -> dependencies.groups[byDepth[i]]);
    levels = Links.pairs(groups, byDepth, groups());
    order = IntStream.range(0, rows).toArray();
    places = order;
    links.addAll(dependencies.schedule.links());
  }

  Ordering(Dependencies dependencies, int shards) {
    this.dependencies = dependencies;
    rowByRow = false;
    rows = dependencies.schedule.rows();
    levels = levels(Links.grouping(dependencies.groups, groups()), shards);
    order = levels.sources();
    places = new int[rows];
    for (int place = 0; place < rows; place++) {
      places[order[place]] = place;
    }
    for (Links link : dependencies.schedule.links()) {
      links.add(Links.pairs(toPlaces(link.targets()), toPlaces(link.sources()), rows));
    }
  }

  /**
   * Links each level to its rows, group by group. A group goes to the shard that holds its middle.
   */
  private Links levels(Links members, int shards) {
    int[] levelOf = new int[rows];
    int count = 0;
    for (int group = 0, shard = 0, first = 0; group < members.rows(); group++) {
      int own =
          (int) (((long) members.start(group) + members.start(group + 1)) * shards / (2L * rows));
      first = own == shard ? first : count;
      shard = own;
      for (int link = members.start(group); link < members.start(group + 1); link++) {
        levelOf[link] = first + dependencies.depths[members.source(link)];
        count = Math.max(count, levelOf[link] + 1);
      }
    }
    return Links.pairs(levelOf, members.sources(), count);
  }

  /** A tensor's rows, at their places. */
  Tensor arranged(Tensor input) {
    return rowByRow ? input : input.gather(order);
  }

  /** The reverse of {@link #arranged}. */
  Tensor restored(Tensor result) {
    return rowByRow ? result : new Reordered(Eager.of(result), places);
  }

  private int[] toPlaces(int[] someRows) {
    Arrays.setAll(someRows, i -> someRows[i] < rows ? places[someRows[i]] : someRows[i]);
    return someRows;
  }

  @Override
  public int count() {
    return rowByRow ? rows : levels.rows();
  }

  @Override
  public int from(int level) {
    return rowByRow ? levels.source(level) : levels.start(level);
  }

  @Override
  public int to(int level) {
    return rowByRow ? from(level) + 1 : levels.start(level + 1);
  }

  @Override
  public int groups() {
    return dependencies.groupCount();
  }

  @Override
  public int group(int place) {
    return dependencies.groups[order[place]];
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

package dev.espalier.testkit.internal.runtimes;

import dev.espalier.api.Links;
import dev.espalier.api.runtime.Levels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The levels of sequences of one to four steps: each level holds one step of those not yet ended.
 */
public final class RaggedLevels implements Levels {
  private static final int STEPS = 4;

  private final int sequences;
  private final int[] starts = new int[STEPS + 1];
  private final List<Integer> groups = new ArrayList<>();
  private final List<Integer> previous = new ArrayList<>();

  public RaggedLevels(int sequences) {
    this.sequences = sequences;
    int[] latest = new int[sequences];
    Arrays.fill(latest, -1);
    for (int step = 0; step < STEPS; step++) {
      for (int sequence = 0; sequence < sequences; sequence++) {
        if (step < STEPS - sequence % STEPS) {
          previous.add(latest[sequence]);
          latest[sequence] = groups.size();
          groups.add(sequence);
        }
      }
      starts[step + 1] = groups.size();
    }
  }

  /** Links each row to the step before it. */
  public Links previous() {
    return Links.single(previous.stream().mapToInt(Integer::intValue).toArray());
  }

  @Override
  public int count() {
    return STEPS;
  }

  @Override
  public int from(int level) {
    return starts[level];
  }

  @Override
  public int to(int level) {
    return starts[level + 1];
  }

  @Override
  public int groups() {
    return sequences;
  }

  @Override
  public int group(int row) {
    return groups.get(row);
  }
}

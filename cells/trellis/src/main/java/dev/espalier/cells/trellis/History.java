package dev.espalier.cells.trellis;

import static dev.espalier.api.Tensors.stack;

import dev.espalier.api.Packing;
import dev.espalier.api.Sequences;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Pads a batch's causal convolutions with what came before it, and collects the same for the next.
 *
 * <p>The carry has a part for each tensor that was delayed, in the order of the calls: the last
 * rows of each sequence, side by side. A repackaged carry has the top level's last state in place
 * of each level's own.
 */
final class History {
  enum Kind {
    /** Each level goes on from its own last steps, so the cuts in a text change nothing. */
    EXACT,
    /** Appendix B.1: the top level's last state pads every level. */
    REPACKAGED
  }

  private static final int STATE_PARTS = 2;

  private final Kind kind;
  private final Packing packing;
  private final Optional<State> carried;
  private final List<Tensor> tails = new ArrayList<>();

  History(Kind kind, Sequences input) {
    this.kind = kind;
    packing = input.packing();
    carried = input.carried();
  }

  boolean padsLevelZero() {
    return kind == Kind.REPACKAGED && carried.isPresent();
  }

  /** For each row, the one {@code distance} steps before it. */
  Tensor delay(Tensor rows, int distance) {
    int part = tails.size();
    Tensor padded =
        carried
            .map(all -> all.get(part).reshape(packing.sequences() * distance, rows.columns()))
            .map(before -> stack(List.of(rows, before)))
            .orElse(rows);
    int[] last =
        IntStream.range(0, packing.sequences())
            .flatMap(
                s ->
                    IntStream.range(packing.length(s) - distance, packing.length(s))
                        .map(t -> row(s, t, distance)))
            .toArray();
    tails.add(padded.gather(last).reshape(packing.sequences(), distance * rows.columns()));
    return padded.gather(earlier(distance, distance));
  }

  State delay(State level, int distance) {
    if (kind == Kind.EXACT) {
      return level.map(part -> delay(part, distance));
    }
    List<Tensor> delayed = new ArrayList<>();
    for (int part = 0; part < STATE_PARTS; part++) {
      Tensor rows = level.get(part);
      int fromEnd = STATE_PARTS - part;
      Tensor padded =
          carried.map(all -> stack(List.of(rows, all.get(all.size() - fromEnd)))).orElse(rows);
      delayed.add(padded.gather(earlier(distance, 1)));
    }
    return new State(delayed);
  }

  State carry(State top) {
    List<Tensor> parts = new ArrayList<>(tails);
    if (kind == Kind.REPACKAGED) {
      top.parts().forEach(part -> parts.add(part.gather(packing.lastRows())));
    }
    return new State(parts);
  }

  private int[] earlier(int distance, int padding) {
    return IntStream.range(0, packing.sequences())
        .flatMap(s -> IntStream.range(0, packing.length(s)).map(t -> row(s, t - distance, padding)))
        .toArray();
  }

  /**
   * Where a step of a sequence lies. Steps before its start are among the {@code padding} rows that
   * it has below the batch, the earliest of which repeats; without a carry they are zeros.
   */
  private int row(int sequence, int step, int padding) {
    if (step >= 0) {
      return packing.start(sequence) + step;
    }
    return carried.isEmpty()
        ? -1
        : packing.rows() + sequence * padding + Math.max(0, padding + step);
  }
}

package dev.espalier.layers;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.Packing;
import dev.espalier.api.Sequences;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tensors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A carry that grows: the rows, such as keys and values, that a causal encoder keeps of every token
 * so far. Make one in each call of {@code encode}, {@link #extend} it in the same order each time,
 * and return its {@link #carry}.
 */
public final class Past {
  private final Packing piece;
  private final Optional<State> carried;
  private final Packing whole;
  private final List<Tensor> parts = new ArrayList<>();

  /**
   * The carry's first part counts each sequence's tokens. The others hold their rows end to end.
   */
  public Past(Sequences input) {
    piece = input.packing();
    carried = input.carried();
    double[] lengths =
        carried.map(state -> state.get(0).values()).orElseGet(() -> new double[piece.sequences()]);
    Arrays.setAll(lengths, sequence -> lengths[sequence] + piece.length(sequence));
    whole = Packing.of(Arrays.stream(lengths).mapToInt(length -> (int) length).toArray());
    parts.add(input.tokens().scope().constant(lengths.length, 1, lengths));
  }

  /** Where each sequence lies in what {@link #extend} returns. Its new tokens come last. */
  public Packing packing() {
    return whole;
  }

  /** Lets each new token see the rows that {@link #extend} returns, up to its own. */
  public AttentionMask mask() {
    return new AttentionMask(piece, whole, true);
  }

  /** For each new token, how many came before it in its sequence. */
  public int[] positions() {
    int[] positions = piece.owners();
    Arrays.setAll(positions, row -> earlier(positions[row]) + row - piece.start(positions[row]));
    return positions;
  }

  /**
   * [new tokens, width] → [all tokens, width]: keeps these rows, and returns them after the earlier
   * ones.
   */
  public Tensor extend(Tensor rows) {
    Tensor all = carried.map(state -> joined(state.get(parts.size()), rows)).orElse(rows);
    parts.add(padded(all));
    return all;
  }

  /** A row for each sequence, which ends in zeros if another sequence is longer. */
  public State carry() {
    return new State(parts);
  }

  private int earlier(int sequence) {
    return whole.length(sequence) - piece.length(sequence);
  }

  private Tensor joined(Tensor kept, Tensor rows) {
    int slots = kept.columns() / rows.columns();
    Tensor old = kept.reshape(kept.rows() * slots, rows.columns());
    IntStream.Builder order = IntStream.builder();
    for (int sequence = 0; sequence < piece.sequences(); sequence++) {
      IntStream.range(sequence * slots, sequence * slots + earlier(sequence)).forEach(order);
      int first = old.rows() + piece.start(sequence);
      IntStream.range(first, first + piece.length(sequence)).forEach(order);
    }
    return Tensors.stack(List.of(old, rows)).gather(order.build().toArray());
  }

  private Tensor padded(Tensor all) {
    int sequences = whole.sequences();
    int slots = IntStream.range(0, sequences).map(whole::length).max().orElse(0);
    int[] order = new int[sequences * slots];
    Arrays.setAll(
        order,
        at -> at % slots < whole.length(at / slots) ? whole.start(at / slots) + at % slots : -1);
    return all.gather(order).reshape(sequences, slots * all.columns());
  }
}

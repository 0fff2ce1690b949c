package dev.espalier.text.internal.languagemodel;

import static java.util.Objects.requireNonNull;

import dev.espalier.api.Sequences;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An encoder's state between one window of training and the next, as a checkpoint keeps it. */
final class CarriedState {
  private static final String READ = "tokens read";

  private final long span;

  /** The count of tokens and, by its number, each part of the state. Empty at a fresh start. */
  private final Map<String, double[]> store;

  /** It starts afresh after every {@code span} tokens. */
  CarriedState(long span, Map<String, double[]> store) {
    this.span = span;
    this.store = store;
  }

  Sequences resume(Sequences input) {
    if (store.isEmpty()) {
      return input;
    }
    int rows = input.packing().sequences();
    List<Tensor> parts = new ArrayList<>();
    for (int part = 0; part < store.size() - 1; part++) {
      double[] values = requireNonNull(store.get(String.valueOf(part)));
      parts.add(input.tokens().scope().constant(rows, values.length / rows, values));
    }
    return input.continuing(new State(parts));
  }

  void keep(State carry, int tokens) {
    long read = read() + tokens;
    boolean overgrown = read >= TextState.LONGEST_PASS && hasGrown(carry);
    store.clear();
    if (read < span && !overgrown) {
      store.put(READ, new double[] {(double) read});
      for (int part = 0; part < carry.size(); part++) {
        store.put(String.valueOf(part), carry.get(part).values());
      }
    }
  }

  private boolean hasGrown(State carry) {
    long kept = store.values().stream().mapToLong(values -> values.length).sum() - 1;
    return kept > 0
        && carry.parts().stream().mapToLong(part -> (long) part.rows() * part.columns()).sum()
            > kept;
  }

  private long read() {
    return (long) store.getOrDefault(READ, new double[1])[0];
  }
}

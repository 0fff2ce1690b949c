package dev.espalier.api;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** What a step hands on: a few tensors of [rows, some width], such as an LSTM's h and c. */
public record State(List<Tensor> parts) {
  public State {
    parts = List.copyOf(parts);
  }

  public static State of(Tensor... parts) {
    return new State(List.of(parts));
  }

  public static State zeros(Scope scope, int rows, List<Integer> widths) {
    return new State(widths.stream().map(width -> scope.filled(rows, width, 0)).toList());
  }

  public Tensor get(int part) {
    return parts.get(part);
  }

  public int size() {
    return parts.size();
  }

  public State map(UnaryOperator<Tensor> function) {
    Tensor[] mapped = new Tensor[parts.size()];
    Arrays.setAll(mapped, part -> function.apply(parts.get(part)));
    return of(mapped);
  }

  /** Copies the values out, so that a later scope can go on from them without their gradient. */
  public Function<Scope, State> snapshot() {
    List<Function<Scope, Tensor>> copies = parts.stream().map(State::snapshot).toList();
    return scope -> new State(copies.stream().map(copy -> copy.apply(scope)).toList());
  }

  private static Function<Scope, Tensor> snapshot(Tensor part) {
    int rows = part.rows();
    int columns = part.columns();
    double[] values = part.values();
    return scope -> scope.constant(rows, columns, values);
  }
}

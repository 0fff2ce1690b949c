package dev.espalier.cells.rational;

import dev.espalier.testkit.Plain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** One weighted automaton for each unit, scored by listing every path. State 0 is the start. */
final class Automaton {
  /** Its weights follow from the position of the token that it reads, if it reads one. */
  private record Arc(int from, int to, int tokens, IntFunction<double[]> weights) {}

  private final BinaryOperator<double[]> plus;
  private final BinaryOperator<double[]> times;
  private final double[] one;
  private final List<Arc> arcs = new ArrayList<>();
  private final Map<Integer, double[]> finals = new HashMap<>();

  private Automaton(BinaryOperator<double[]> plus, BinaryOperator<double[]> times, double[] one) {
    this.plus = plus;
    this.times = times;
    this.one = one;
    arc(0, 0, t -> one);
  }

  static Automaton real(int units) {
    return new Automaton(Plain::add, Plain::multiply, Plain.oneMinus(new double[units]));
  }

  static Automaton maxPlus(int units) {
    return new Automaton((a, b) -> Plain.zip(a, b, Math::max), Plain::add, new double[units]);
  }

  Automaton arc(int from, int to, IntFunction<double[]> weights) {
    arcs.add(new Arc(from, to, 1, weights));
    return this;
  }

  Automaton epsilon(int from, int to, double[] weights) {
    arcs.add(new Arc(from, to, 0, t -> weights));
    return this;
  }

  Automaton accepting(int state) {
    return accepting(state, one);
  }

  Automaton accepting(int state, double[] weights) {
    finals.put(state, weights);
    return this;
  }

  /** The score of the first tokens, if any path accepts them. */
  Optional<double[]> score(int length) {
    return paths(0, 0, length, one).reduce(plus);
  }

  private Stream<double[]> paths(int state, int read, int length, double[] score) {
    Stream<double[]> ending =
        Stream.ofNullable(read == length ? finals.get(state) : null)
            .map(weights -> times.apply(score, weights));
    Stream<double[]> longer =
        arcs.stream()
            .filter(arc -> arc.from() == state && read + arc.tokens() <= length)
            .flatMap(
                arc ->
                    paths(
                        arc.to(),
                        read + arc.tokens(),
                        length,
                        times.apply(score, arc.weights().apply(read))));
    return Stream.concat(ending, longer);
  }
}

package dev.espalier.parsers.g2g.internal.network;

import static dev.espalier.parsers.g2g.internal.transitions.Configuration.NONE;

import dev.espalier.api.Components;
import dev.espalier.api.Encoding;
import dev.espalier.api.Parameters;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.parsers.g2g.internal.input.Graphs;
import dev.espalier.parsers.g2g.internal.input.Input;
import dev.espalier.parsers.g2g.internal.input.Moment;
import dev.espalier.parsers.g2g.internal.input.Symbols;
import dev.espalier.parsers.g2g.internal.input.Token;
import dev.espalier.parsers.g2g.internal.input.View;
import dev.espalier.parsers.g2g.internal.transitions.Configuration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Equation 10's Gin and Select, for any number of moments at once. */
final class MomentEncoder {
  private final Options options;
  private final GraphTransformer transformer;
  private final Optional<Composition> composition;
  private final Optional<History> history;

  /** The features of some moments, and the memory after the last of each stretch. */
  record Reading(Features features, Supplier<Memory> memory) {}

  MomentEncoder(
      Parameters parameters,
      Components components,
      Initialisation init,
      int relations,
      Options options) {
    this.options = options;
    transformer = new GraphTransformer(parameters, init, relations, options);
    composition =
        options.composition() ? Optional.of(new Composition(init, relations)) : Optional.empty();
    history =
        options.history()
            ? Optional.of(new History(parameters, components, relations, options))
            : Optional.empty();
  }

  int historyWidth() {
    return history.map(History::width).orElse(0);
  }

  /** [words, width]: what the Transformer makes of each word before any action. */
  Tensor words(List<Moment> initial, Tensor vectors) {
    List<List<Token>> sequences = new ArrayList<>();
    IntStream.Builder wanted = IntStream.builder();
    int start = 0;
    for (Moment moment : initial) {
      View view = view(moment);
      for (int node = 1; node <= moment.symbols().words(); node++) {
        wanted.add(start + view.places().applyAsInt(node));
      }
      sequences.add(view.tokens());
      start += view.tokens().size();
    }
    return transformer.encode(vectors, new Graphs(sequences), wanted.build().toArray());
  }

  /** The memory before any action. */
  Memory start(List<Moment> initial, Tensor vectors) {
    if (!encodesOnce()) {
      return new Memory(vectors, State.of());
    }
    Graphs graphs = new Graphs(initial.stream().map(moment -> view(moment).tokens()).toList());
    int[] all = IntStream.range(0, graphs.rows()).toArray();
    return new Memory(transformer.encode(vectors, graphs, all), State.of());
  }

  /**
   * Reads stretches of consecutive moments, each from another sentence.
   *
   * @param chosen the moments whose features are wanted, counted through all the stretches
   */
  Reading read(List<List<Moment>> stretches, int[] chosen, Memory memory) {
    Composition.Composed composed =
        composition
            .map(model -> model.run(stretches, memory.vectors()))
            .orElseGet(() -> new Composition.Composed(stretches, memory.vectors()));
    List<Moment> all = composed.stretches().stream().flatMap(List::stream).toList();
    Features nodes = select(Arrays.stream(chosen).mapToObj(all::get).toList(), composed.vectors());
    Optional<Encoding> past = history.map(model -> model.run(stretches, memory.history()));
    return new Reading(
        past.map(encoding -> nodes.with(encoding.tokens().gather(chosen))).orElse(nodes),
        () ->
            new Memory(
                latest(stretches, composed, memory.vectors().rows()),
                past.map(Encoding::carry).orElse(State.of())));
  }

  /** Puts each symbol's newest vector in the row that the symbol had at first. */
  private static Tensor latest(
      List<List<Moment>> stretches, Composition.Composed composed, int symbols) {
    int[] rows = IntStream.range(0, symbols).toArray();
    for (int i = 0; i < stretches.size(); i++) {
      int last = stretches.get(i).size() - 1;
      Symbols before = stretches.get(i).get(last).symbols();
      Symbols after = composed.stretches().get(i).get(last).symbols();
      for (int position = 0; position < before.size(); position++) {
        rows[before.row(position)] = after.row(position);
      }
    }
    return composed.vectors().gather(rows);
  }

  private Features select(List<Moment> moments, Tensor vectors) {
    if (encodesOnce()) {
      return features(moments, vectors, (i, node) -> moments.get(i).symbols().rowOf(node));
    }
    // A shift or a swap changes nothing that the Sentence Transformer reads, so moments can share.
    List<List<Token>> distinct = new ArrayList<>();
    List<IntUnaryOperator> rows = new ArrayList<>();
    int end = 0;
    for (Moment moment : moments) {
      View view = view(moment);
      if (distinct.isEmpty() || !view.tokens().equals(distinct.get(distinct.size() - 1))) {
        distinct.add(view.tokens());
        end += view.tokens().size();
      }
      int start = end - view.tokens().size();
      rows.add(node -> start + view.places().applyAsInt(node));
    }
    int[] wanted =
        IntStream.range(0, moments.size())
            .flatMap(i -> focus(moments.get(i).configuration()).map(rows.get(i)))
            .sorted()
            .distinct()
            .toArray();
    return features(
        moments,
        transformer.encode(vectors, new Graphs(distinct), wanted),
        (i, node) -> Arrays.binarySearch(wanted, rows.get(i).applyAsInt(node)));
  }

  private static IntStream focus(Configuration c) {
    return IntStream.of(c.s2(), c.s1(), c.b1()).filter(node -> node != NONE);
  }

  /** {@code rows} finds a moment's node among the outputs. */
  private static Features features(List<Moment> moments, Tensor outputs, IntBinaryOperator rows) {
    Function<ToIntFunction<Configuration>, Tensor> vectors =
        place -> {
          int[] found = new int[moments.size()];
          for (int i = 0; i < found.length; i++) {
            int node = place.applyAsInt(moments.get(i).configuration());
            found[i] = node == NONE ? NONE : rows.applyAsInt(i, node);
          }
          return outputs.gather(found);
        };
    return Features.of(
        vectors.apply(Configuration::s2),
        vectors.apply(Configuration::s1),
        vectors.apply(Configuration::b1));
  }

  private View view(Moment moment) {
    return options.input().view(moment, options.graph());
  }

  /** Without graph input, nothing that the Sentence Transformer reads ever changes. */
  boolean encodesOnce() {
    return options.input() == Input.SENTENCE && !options.graph();
  }
}

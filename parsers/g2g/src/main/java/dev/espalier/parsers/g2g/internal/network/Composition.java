package dev.espalier.parsers.g2g.internal.network;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.stack;
import static dev.espalier.api.Tensors.tanh;
import static dev.espalier.parsers.g2g.internal.transitions.Configuration.NONE;

import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Parameters;
import dev.espalier.api.Recurrence;
import dev.espalier.api.Schedule;
import dev.espalier.api.StartingWeights;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import dev.espalier.parsers.g2g.internal.input.Moment;
import dev.espalier.parsers.g2g.internal.input.Symbols;
import dev.espalier.parsers.g2g.internal.transitions.Configuration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Equation 11: after each action, every pending node takes in its newest dependent once more. */
final class Composition implements Recurrence {
  private final Tensor labels;
  private final Linear hidden;
  private final Linear output;

  /** Moments whose symbols point into these vectors. */
  record Composed(List<List<Moment>> stretches, Tensor vectors) {}

  Composition(Initialisation init, int relations) {
    Parameters parameters = init.added().child("composition");
    int width = init.config().width();
    labels =
        parameters
            .startingFrom(new StartingWeights.PerSymbol(1, 1, 2, 0))
            .create("labels", 1 + 2 * relations, width, init.vectors());
    hidden = Linear.of(parameters.child("hidden"), 3 * width, width);
    // The sum grows with every action, so its terms start small.
    output =
        Linear.of(parameters.child("output"), width, width, Initializer.glorot().times(0.1), 0);
  }

  @Override
  public Step step(List<Tensor> inputs, List<State> sources) {
    Tensor head = sources.get(0).get(0);
    Tensor dependent = sources.get(1).get(0);
    return Step.of(
        head.plus(output.apply(tanh(hidden.apply(concat(head, dependent, inputs.get(0)))))));
  }

  /**
   * Composes along stretches of consecutive moments. A deleted word keeps its last vector.
   *
   * @param vectors each symbol's, just before its stretch
   */
  Composed run(List<List<Moment>> stretches, Tensor vectors) {
    int given = vectors.rows();
    IntStream.Builder heads = IntStream.builder();
    IntStream.Builder dependents = IntStream.builder();
    IntStream.Builder arcs = IntStream.builder();
    List<List<Moment>> moved = new ArrayList<>();
    int rows = given;
    for (List<Moment> stretch : stretches) {
      List<Moment> moments = new ArrayList<>();
      Symbols symbols = stretch.get(0).symbols();
      for (Moment moment : stretch) {
        Configuration c = moment.configuration();
        int[] nodes = c.previous().isPresent() ? c.pending().toArray() : new int[0];
        for (int node : nodes) {
          heads.add(symbols.rowOf(node));
          dependents.add(symbols.rowOf(c.newestDependent(node)));
          arcs.add(label(c, node));
        }
        symbols = symbols.moving(nodes, rows);
        rows += nodes.length;
        moments.add(new Moment(symbols, c));
      }
      moved.add(moments);
    }
    if (rows == given) {
      return new Composed(moved, vectors);
    }
    Schedule schedule = Schedule.of(links(heads, given, rows), links(dependents, given, rows));
    List<Tensor> inputs = List.of(labels.gather(arcs.build().toArray()));
    Tensor composed = vectors.scope().unroll(schedule, inputs, State.of(vectors), this).output();
    return new Composed(moved, stack(List.of(vectors, composed)));
  }

  /** The relation and the side of a node's newest dependent, or 0 if it has none. */
  private static int label(Configuration c, int node) {
    int dependent = c.newestDependent(node);
    return dependent == NONE ? 0 : 1 + 2 * c.relation(dependent) + (dependent < node ? 0 : 1);
  }

  /** A schedule numbers the given rows after those that it computes. */
  private static Links links(IntStream.Builder sources, int given, int rows) {
    return Links.single(
        sources
            .build()
            .map(row -> row == NONE ? NONE : Math.floorMod(row - given, rows))
            .toArray());
  }
}

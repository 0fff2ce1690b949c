package dev.espalier.core.internal.engine.graph;

import java.util.List;

/**
 * A graph with what its leaves stand for, in the order of their numbers. With the parameters'
 * values, it is all that is needed to compute the equations.
 *
 * @param inputs each has a row for each row of the results
 * @param shared each has one row, which serves every row
 * @param weights the right-hand sides of products
 */
public record NamedGraph(
    Graph graph, List<Term> inputs, List<Term> shared, List<Term> weights, List<Double> scalars) {
  public NamedGraph {
    inputs = List.copyOf(inputs);
    shared = List.copyOf(shared);
    weights = List.copyOf(weights);
    scalars = List.copyOf(scalars);
  }
}

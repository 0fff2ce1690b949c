package dev.espalier.core.internal.engine.graph;

import java.util.List;

/**
 * Equations over one row, each after those it reads. Its leaves are numbered, so steps that differ
 * only in their tensors have equal graphs; {@link NamedGraph} says what the leaves stand for.
 *
 * @param results the lines to return
 */
public record Graph(List<Line> lines, List<Integer> results) {
  public Graph {
    lines = List.copyOf(lines);
    results = List.copyOf(results);
  }
}

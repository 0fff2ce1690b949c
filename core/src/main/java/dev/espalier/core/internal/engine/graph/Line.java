package dev.espalier.core.internal.engine.graph;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One equation of a {@link Graph}. Each run of a step hashes these. */
public final class Line {
  private static final int SPREAD = 0x9e3779b9;

  private final Operation operation;
  private final int[] arguments;
  private final int width;
  private final int hash;

  Line(Operation operation, List<Node> nodes, int width) {
    this.operation = operation;
    this.width = width;
    arguments = new int[nodes.size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = nodes.get(i).id;
    }
    // Neighbouring lines differ by small steps, which would otherwise crowd a few buckets.
    hash = SPREAD * (SPREAD * (operation.hashCode() + (width << 16)) + Arrays.hashCode(arguments));
  }

  public Operation operation() {
    return operation;
  }

  /** The earlier lines that it reads. */
  public List<Integer> arguments() {
    return Arrays.stream(arguments).boxed().toList();
  }

  public int width() {
    return width;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Line line
        && hash == line.hash
        && width == line.width
        && Arrays.equals(arguments, line.arguments)
        && operation.equals(line.operation);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}

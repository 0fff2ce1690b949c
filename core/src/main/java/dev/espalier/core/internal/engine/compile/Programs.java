package dev.espalier.core.internal.engine.compile;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.espalier.core.internal.engine.graph.Graph;

/**
 * Compiles graphs for one runtime, and keeps the programs that are in use. Threads may share it.
 */
public final class Programs {
  /** Shapes that vary with the input make new programs without end. */
  static final int MOST = 4096;

  private final Repertoire repertoire;
  private final Cache<Program.Signature, Program> compiled =
      CacheBuilder.newBuilder().maximumSize(MOST).build();

  public Programs(Repertoire repertoire) {
    this.repertoire = repertoire;
  }

  /** A program whose first {@code parts} results are the state. */
  public Program of(Graph graph, int parts) {
    return program(new Program.Signature(graph, parts, false));
  }

  /** A program whose result i overwrites input i. */
  public Program inPlace(Graph graph) {
    return program(new Program.Signature(graph, 0, true));
  }

  private Program program(Program.Signature signature) {
    // Two threads may both compile a new graph, which costs less than a lock on every call.
    Program program = compiled.getIfPresent(signature);
    if (program == null) {
      program = new Program(signature, repertoire);
      compiled.put(signature, program);
    }
    return program;
  }
}

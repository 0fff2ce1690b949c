package dev.espalier.simd.internal.fusion;

import com.google.common.collect.MapMaker;
import dev.espalier.api.runtime.Kernel;
import dev.espalier.simd.internal.loops.Loops;
import java.util.Map;
import java.util.function.Function;

/** Compiles each kernel once, and keeps its routine for as long as the caller keeps the kernel. */
public final class RoutineCache {
  /** Weak keys go by identity, which spares every stage from hashing a whole program. */
  private final Map<Kernel, Routine> routines =
      new MapMaker().weakKeys().concurrencyLevel(1).makeMap();

  private final Function<Kernel, Routine> compiler;

  public RoutineCache(Loops loops, HotLoops hotLoops) {
    compiler = kernel -> RoutineCompiler.compile(kernel, loops, hotLoops);
  }

  public Routine of(Kernel kernel) {
    return routines.computeIfAbsent(kernel, compiler);
  }
}

package dev.espalier.cuda.internal.kernels;

import com.google.common.collect.MapMaker;
import dev.espalier.api.runtime.Kernel;
import java.util.Map;

/**
 * Translates each kernel once. Shapes that vary with the input make new kernels without end, so the
 * code is kept only for as long as the caller keeps the kernel.
 */
public final class FusedCodeCache {
  private final Map<Kernel, FusedCode> translations =
      new MapMaker().weakKeys().concurrencyLevel(1).makeMap();

  public FusedCode of(Kernel kernel) {
    return translations.computeIfAbsent(kernel, FusedWriter::translate);
  }
}

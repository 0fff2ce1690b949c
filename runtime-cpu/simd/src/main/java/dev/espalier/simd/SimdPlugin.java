package dev.espalier.simd;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers the runtime {@code simd}. */
public final class SimdPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of("simd", SimdRuntime.class, "Pure Java on the Vector API, on all cores."));
  }
}

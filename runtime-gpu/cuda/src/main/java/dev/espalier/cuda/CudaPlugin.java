package dev.espalier.cuda;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers the runtime {@code cuda}. */
public final class CudaPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of("cuda", CudaRuntime.class, "An NVIDIA GPU, through CUDA 12 or 13."));
  }
}

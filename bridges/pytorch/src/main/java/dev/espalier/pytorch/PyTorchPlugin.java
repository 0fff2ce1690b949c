package dev.espalier.pytorch;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Adds {@code encode}, the task of a network that was imported without a head. */
public final class PyTorchPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of(
                "encode",
                EncodeTask.class,
                "Gives an imported network's output for each vector of a sequence.")
            .withOptions(EncodeTask.Options.class));
  }
}

package dev.espalier.trees.spinn;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code spinn}. */
public final class SpinnPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of(
                "spinn", Spinn.class, "Shift-reduce parser and tree encoder (Bowman et al. 2016).")
            .withOptions(Spinn.Options.class)
            .withDefault("pooling", "last"));
  }
}

package dev.espalier.trees.crvnn;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code crvnn} and its composer, {@code gated-cell}. */
public final class CrvnnPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of(
                "crvnn",
                Crvnn.class,
                "Recursive network that finds its own trees (Ray Chowdhury and Caragea 2021).")
            .withOptions(Crvnn.Options.class)
            .withDefault("pooling", "last")
            // With the text tasks' own rate it does not get far past the commonest label.
            .withDefault("train.rate", "0.001")
            .withDefault("train.warmup", "100"),
        Component.of("gated-cell", GatedCell.class, "Gated recursive cell (Shen et al. 2019).")
            .withOptions(GatedCell.Options.class)
            .withDefault("pooling", "last"));
  }
}

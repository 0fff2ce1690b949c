package dev.espalier.cells.transformer;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code transformer}. */
public final class TransformerPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of(
                "transformer",
                Transformer.class,
                "Layers of self-attention, trained from nothing (Vaswani et al. 2017).")
            .withOptions(Transformer.Options.class)
            .withDefault("stack.layers", "2")
            .withDefault("train.rate", "0.001")
            .withDefault("train.warmup", "30"));
  }
}

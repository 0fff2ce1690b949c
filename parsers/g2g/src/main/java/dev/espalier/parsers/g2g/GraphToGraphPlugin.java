package dev.espalier.parsers.g2g;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import dev.espalier.parsers.g2g.internal.network.GraphToGraph;
import dev.espalier.parsers.g2g.internal.network.Options;
import java.util.List;

/** Offers {@code g2g}. */
public final class GraphToGraphPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of(
                "g2g",
                GraphToGraph.class,
                "Transition-based Transformer parser (Mohammadshahi and Henderson 2020).")
            .withOptions(Options.class)
            .withDefault("stack.bidirectional", "false")
            .withDefault("parse.hidden", "64")
            .withDefault("train.epochs", "10")
            .withDefault("train.warmup", "100")
            .withDefault("train.clip", "1"));
  }
}

package dev.espalier.parsers.biaffine;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code biaffine}. */
public final class BiaffinePlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of(
                "biaffine",
                Biaffine.class,
                "Graph-based dependency parser (Dozat and Manning 2017).")
            .withOptions(Biaffine.Options.class)
            .withDefault("stack.bidirectional", "true")
            .withDefault("stack.layers", "2")
            .withDefault("stack.layer-dropout", "0.3"));
  }
}

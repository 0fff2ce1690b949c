package dev.espalier.parsers.easyfirst;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code easy-first}. */
public final class EasyFirstPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of(
                "easy-first",
                EasyFirst.class,
                "Greedy bottom-up dependency parser (Kiperwasser and Goldberg 2016).")
            .withOptions(EasyFirst.Options.class)
            .withDefault("stack.bidirectional", "true")
            .withDefault("stack.layers", "2")
            .withDefault("stack.layer-dropout", "0.2")
            .withDefault("train.rate", "0.006")
            .withDefault("train.epochs", "30"));
  }
}

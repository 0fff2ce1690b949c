package dev.espalier.trees.tcm;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code tcm}. */
public final class TcmPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of(
                "tcm",
                Tcm.class,
                "Tree communication over a trained tree LSTM (Zhang and Zhang 2019).")
            .withOptions(Tcm.Options.class)
            .withDefault("train.pretrain", "tree-lstm")
            .withDefault("pooling", "last"));
  }
}

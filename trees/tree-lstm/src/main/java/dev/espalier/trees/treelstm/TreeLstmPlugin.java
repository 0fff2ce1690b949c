package dev.espalier.trees.treelstm;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code tree-lstm} and {@code child-sum-lstm}. */
public final class TreeLstmPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of("tree-lstm", TreeLstm.class, "Binary tree LSTM (Tai et al. 2015).")
            .withOptions(TreeLstm.Options.class)
            .withDefault("pooling", "last"),
        Component.of(
                "child-sum-lstm",
                ChildSumLstm.class,
                "Tree LSTM for dependency trees, with any number of children (Tai et al. 2015).")
            .withDefault("pooling", "last"));
  }
}

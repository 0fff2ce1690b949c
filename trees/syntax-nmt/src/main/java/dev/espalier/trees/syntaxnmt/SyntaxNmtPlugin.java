package dev.espalier.trees.syntaxnmt;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code tree-gru} and {@code syntax-nmt}. */
public final class SyntaxNmtPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of("tree-gru", TreeGru.class, "Binary tree GRU (Chen et al. 2017).")
            .withDefault("pooling", "last"),
        Component.of(
                "syntax-nmt",
                SyntaxEncoder.class,
                "Bidirectional tree encoder with tree coverage (Chen et al. 2017).")
            .withOptions(SyntaxEncoder.Options.class)
            .withDefault("stack.bidirectional", "true"));
  }
}

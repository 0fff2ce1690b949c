package dev.espalier.parsers.palm;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code palm}. */
public final class PalmPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of(
                "palm",
                Palm.class,
                "Language model whose span attention parses (Peng et al. 2019).")
            .withOptions(Palm.Options.class)
            .withDefault("stack.bidirectional", "false")
            .withDefault("bracket.next-word-weight", "1"));
  }
}

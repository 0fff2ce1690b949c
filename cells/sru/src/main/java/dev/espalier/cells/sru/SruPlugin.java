package dev.espalier.cells.sru;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code sru}. */
public final class SruPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of("sru", Sru.class, "Simple recurrent unit (Lei et al. 2018).")
            .withOptions(Sru.Options.class)
            .withDefault("stack.layers", "2"));
  }
}

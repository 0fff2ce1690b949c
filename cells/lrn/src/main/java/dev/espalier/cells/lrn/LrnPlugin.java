package dev.espalier.cells.lrn;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code lrn}. */
public final class LrnPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of("lrn", Lrn.class, "Lightweight recurrent network (Zhang and Sennrich 2019).")
            .withOptions(Lrn.Options.class));
  }
}

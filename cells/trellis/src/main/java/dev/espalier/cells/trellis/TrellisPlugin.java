package dev.espalier.cells.trellis;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code trellis}. */
public final class TrellisPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of("trellis", Trellis.class, "Trellis network (Bai, Kolter and Koltun 2019).")
            .withOptions(TrellisOptions.class)
            .withDefault("train.batch", "16"));
  }
}

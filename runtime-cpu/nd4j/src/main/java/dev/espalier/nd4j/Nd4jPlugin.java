package dev.espalier.nd4j;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers the runtime {@code nd4j}. */
public final class Nd4jPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of("nd4j", Nd4jRuntime.class, "ND4J, one operation at a time: the reference.")
            .withOptions(Nd4jRuntime.Options.class));
  }
}

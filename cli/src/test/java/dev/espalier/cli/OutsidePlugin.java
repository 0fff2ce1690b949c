package dev.espalier.cli;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Found only through a service file that a test writes. */
public final class OutsidePlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(Component.of("outsider", Object.class, "From elsewhere."));
  }
}

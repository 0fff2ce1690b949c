package org.acme;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Lies outside Espalier's packages, as someone else's plug-in does. */
public record OneCell(Class<?> cell) implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(Component.of("mine", cell, ""));
  }
}

package org.acme;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Stands for someone else's jar, by lying outside Espalier's packages. */
public record AcmePlugin(List<Component> components) implements Plugin {
  public static Plugin of(Component... components) {
    return new AcmePlugin(List.of(components));
  }
}

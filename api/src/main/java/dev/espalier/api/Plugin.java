package dev.espalier.api;

import java.util.List;

/**
 * What a jar adds. Name the implementation in {@code META-INF/services/dev.espalier.api.Plugin}.
 */
public interface Plugin {
  List<Component> components();
}

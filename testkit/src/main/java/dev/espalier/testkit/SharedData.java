package dev.espalier.testkit;

import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Assumptions;

/** Finds the public data sets and reference values, which are no part of the project. */
public final class SharedData {
  private SharedData() {}

  /** Resolves a path against {@code ESPALIER_SHARED}, or skips the test if that is not set. */
  public static Path path(String relative) {
    String root = Objects.requireNonNullElse(System.getenv("ESPALIER_SHARED"), "");
    Assumptions.assumeFalse(
        root.isEmpty(), "ESPALIER_SHARED is not set, so there is no " + relative);
    return Path.of(root, relative);
  }
}

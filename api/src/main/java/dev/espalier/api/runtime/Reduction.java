package dev.espalier.api.runtime;

/** How several values become one. */
public enum Reduction {
  SUM,
  MAX
}

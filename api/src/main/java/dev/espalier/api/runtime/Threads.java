package dev.espalier.api.runtime;

import dev.espalier.api.BadInputException;

/** How many processor threads a runtime may use. */
public record Threads(int count) {
  public Threads {
    if (count < 1) {
      throw new BadInputException("the number of threads is " + count + "; give 1 or more");
    }
  }
}

package dev.espalier.toolkit.internal.heads;

import dev.espalier.api.BadInputException;

/** An example that is nothing but its label. */
record Answer(String label) implements Labelled {
  @Override
  public String shown() {
    return label;
  }

  @Override
  public BadInputException error(String cause, String remedy) {
    return BadInputException.in(label, cause, remedy);
  }
}

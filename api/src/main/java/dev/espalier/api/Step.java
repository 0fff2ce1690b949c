package dev.espalier.api;

/** The result of a step: what it shows the next layer, and what it hands the next step. */
public record Step(Tensor output, State state) {
  /** The usual case, in which the output is also the first part of the state. */
  public static Step of(Tensor... state) {
    return new Step(state[0], State.of(state));
  }
}

package dev.espalier.parsers.g2g.internal.transitions;

/** An action, with the number of its relation if it makes an arc. */
public record Transition(Action action, int relation) {
  static final Transition SHIFT = new Transition(Action.SHIFT, Configuration.NONE);
  public static final Transition SWAP = new Transition(Action.SWAP, Configuration.NONE);
}

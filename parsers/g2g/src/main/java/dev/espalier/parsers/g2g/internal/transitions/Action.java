package dev.espalier.parsers.g2g.internal.transitions;

import java.util.List;

/** What a transition does with s1, the top of the stack, and s2, the node below it. */
public enum Action {
  /** Pushes the front of the buffer. */
  SHIFT,
  /** Puts s2 back at the front of the buffer. */
  SWAP,
  /** Makes s2 a dependent of s1. */
  LEFT_ARC,
  /** Makes s1 a dependent of s2. */
  RIGHT_ARC;

  public static final List<Action> ALL = List.of(values());

  public int id() {
    return ALL.indexOf(this);
  }

  public boolean makesArc() {
    return this == LEFT_ARC || this == RIGHT_ARC;
  }
}

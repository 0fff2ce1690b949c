package dev.espalier.parsers.g2g.internal.input;

import dev.espalier.parsers.g2g.internal.transitions.Configuration;
import dev.espalier.parsers.g2g.internal.transitions.Transition;

/** A sentence at some point of its parse. */
public record Moment(Symbols symbols, Configuration configuration) {
  public Moment after(Transition transition) {
    return new Moment(symbols, configuration.after(transition));
  }
}

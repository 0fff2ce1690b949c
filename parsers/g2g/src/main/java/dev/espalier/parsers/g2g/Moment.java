package dev.espalier.parsers.g2g;

/** A sentence at some point of its parse. */
record Moment(Symbols symbols, Configuration configuration) {
  Moment after(Transition transition) {
    return new Moment(symbols, configuration.after(transition));
  }
}

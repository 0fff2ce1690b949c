package dev.espalier.text;

import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.State;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An encoder's state between one window of a text and the next, which may be in another scope. */
final class Memory {
  private final long span;
  private long read;
  private @Nullable Function<Scope, State> state;

  /** It starts afresh after every {@code span} tokens. */
  Memory(long span) {
    this.span = span;
  }

  /** How many of the wanted tokens can be read before that. */
  int room(int wanted) {
    return (int) Math.min(wanted, span - read);
  }

  Sequences resume(Sequences input) {
    return state == null ? input : input.continuing(state.apply(input.tokens().scope()));
  }

  void keep(State carry, int tokens) {
    read = read + tokens < span ? read + tokens : 0;
    state = read == 0 ? null : carry.snapshot();
  }
}

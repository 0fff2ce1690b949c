package dev.espalier.text;

import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.State;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An encoder's state between one window of a text and the next, which may be in another scope. */
final class Memory {
  private @Nullable Function<Scope, State> state;

  Sequences resume(Sequences input) {
    return state == null ? input : input.continuing(state.apply(input.tokens().scope()));
  }

  void keep(State carry) {
    state = carry.snapshot();
  }
}

package dev.espalier.cells.classic;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code rnn}, {@code gru} and {@code lstm}. */
public final class ClassicPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of("rnn", Rnn.class, "Simple recurrent network (Elman 1990).")
            .withOptions(Rnn.Options.class),
        Component.of("gru", Gru.class, "Gated recurrent unit (Cho et al. 2014).")
            .withOptions(Gru.Options.class),
        Component.of(
                "lstm", Lstm.class, "Long short-term memory (Hochreiter and Schmidhuber 1997).")
            .withOptions(Lstm.Options.class));
  }
}

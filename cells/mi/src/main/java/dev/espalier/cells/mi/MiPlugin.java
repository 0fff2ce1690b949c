package dev.espalier.cells.mi;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code mi-rnn}, {@code mi-gru} and {@code mi-lstm}. */
public final class MiPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of("mi-rnn", MiCell.Rnn.class, describe("Simple recurrent network"))
            .withOptions(Integration.class)
            .withDefault("mi-rnn.alpha", "2")
            .withDefault("mi-rnn.state-beta", "0.5")
            .withDefault("mi-rnn.input-beta", "0.5"),
        Component.of("mi-gru", MiCell.Gru.class, describe("GRU"))
            .withOptions(MiCell.Gru.Options.class),
        Component.of("mi-lstm", MiCell.Lstm.class, describe("LSTM"))
            .withOptions(MiCell.Lstm.Options.class));
  }

  private static String describe(String cell) {
    return cell + " with multiplicative integration (Wu et al. 2016).";
  }
}

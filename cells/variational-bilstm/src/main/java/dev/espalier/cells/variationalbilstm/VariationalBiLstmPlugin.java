package dev.espalier.cells.variationalbilstm;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code variational-bilstm}. */
public final class VariationalBiLstmPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of(
                "variational-bilstm",
                VariationalBiLstm.class,
                "Variational Bi-LSTM, whose backward path runs only in training.")
            .withOptions(VariationalOptions.class)
            .withDefault("train.batch", "16"));
  }
}

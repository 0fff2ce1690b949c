package dev.espalier.cells.mlstm;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code mlstm} and the optimizer {@code normalised-rmsprop}. */
public final class MlstmPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of("mlstm", Mlstm.class, "Multiplicative LSTM (Krause et al. 2017).")
            .withOptions(Mlstm.Options.class)
            .withDefault("variational", "true")
            .withDefault("stack.state-dropout", "0.2"),
        Component.of(
                "normalised-rmsprop",
                NormalisedRmsProp.class,
                "RMSProp whose rate is the length of the whole step (Krause et al. 2017).")
            .withOptions(NormalisedRmsProp.Options.class)
            .withDefault("train.rate", "1"));
  }
}

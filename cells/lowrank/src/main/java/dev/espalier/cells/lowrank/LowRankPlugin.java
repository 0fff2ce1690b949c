package dev.espalier.cells.lowrank;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code lowrank-gru}, {@code lowrank-lstm} and {@code lowrank-highway}. */
public final class LowRankPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of(
                "lowrank-gru",
                LowRankGru.class,
                "GRU with low-rank recurrent matrices (Miceli Barone 2016).")
            .withOptions(LowRankGru.Options.class),
        Component.of(
                "lowrank-lstm",
                LowRankLstm.class,
                "LSTM with low-rank recurrent matrices (Miceli Barone 2016).")
            .withOptions(LowRankLstm.Options.class),
        Component.of(
                "lowrank-highway",
                LowRankHighway.class,
                "Low-rank highway network on a window of inputs (Miceli Barone 2016).")
            .withOptions(LowRankHighway.Options.class));
  }
}

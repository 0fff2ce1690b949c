package dev.espalier.cells.ef;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers the energy-efficient cells, and the exponentiated-gradient updates. */
public final class EfPlugin implements Plugin {
  private static final String PAPER = " (Ergen, Mirza and Kozat 2020).";

  @Override
  public List<Component> components() {
    return List.of(
        Component.of("ef-rnn", EfRnn.class, "RNN with few multiplications" + PAPER)
            .withOptions(EfOptions.class)
            .withFacts(shape -> Cost.efRnn(shape).beside(Cost.rnn(shape))),
        Component.of("ef-gru", EfGru.class, "GRU with few multiplications" + PAPER)
            .withOptions(EfOptions.class)
            .withFacts(shape -> Cost.efGru(shape).beside(Cost.gru(shape))),
        Component.of("ef-lstm", EfLstm.class, "LSTM with few multiplications" + PAPER)
            .withOptions(EfOptions.class)
            .withFacts(shape -> Cost.efLstm(shape).beside(Cost.lstm(shape))),
        Component.of("eg", Eg.class, "Exponentiated gradient, on a positive and a negative side.")
            .withOptions(Eg.Options.class)
            .withDefault("train.rate", "0.03"),
        Component.of("ef-eg", EfEg.class, "Exponentiated gradient with the ef-operator" + PAPER)
            .withOptions(EfEg.Options.class)
            .withDefault("train.rate", "0.1"));
  }
}

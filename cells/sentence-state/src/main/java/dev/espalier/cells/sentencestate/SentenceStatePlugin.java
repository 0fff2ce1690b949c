package dev.espalier.cells.sentencestate;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code s-lstm}. */
public final class SentenceStatePlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of(
                "s-lstm",
                SentenceStateLstm.class,
                "Sentence-state LSTM (Zhang, Liu and Song 2018).")
            .withOptions(SentenceStateLstm.Options.class));
  }
}

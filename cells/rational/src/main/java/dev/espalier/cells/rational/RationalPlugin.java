package dev.espalier.cells.rational;

import dev.espalier.api.Cell;
import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers {@code rrnn-b}, {@code rrnn-b-maxplus}, {@code rrnn-c} and {@code rrnn-f}. */
public final class RationalPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        cell("rrnn-b", RrnnB.class, "unigrams"),
        // From a bias of 0 the past fades too fast to win a maximum, and the gate never learns.
        cell("rrnn-b-maxplus", RrnnBMaxPlus.class, "the best unigram")
            .withDefault("rrnn-b-maxplus.forget-bias", "3"),
        cell("rrnn-c", RrnnC.class, "bigrams"),
        cell("rrnn-f", RrnnF.class, "unigrams and bigrams"));
  }

  private static Component cell(String name, Class<? extends Cell> cell, String patterns) {
    return Component.of(
            name, cell, "Rational recurrence that scores " + patterns + " (Peng et al. 2018).")
        .withOptions(RationalOptions.class)
        .withDefault("stack.layers", "2");
  }
}

package dev.espalier.core.internal.engine.run;

/** A ratio that is summed over batches before it is divided. */
public record Tally(double numerator, double denominator) {
  public Tally plus(Tally other) {
    return new Tally(numerator + other.numerator, denominator + other.denominator);
  }
}

package dev.espalier.core.internal.wiring;

/** How the learning rate falls. */
public enum RateSchedule {
  CONSTANT,
  LINEAR,
  COSINE,
  EXPONENTIAL,
  PLATEAU;

  /**
   * The share of the peak rate to use.
   *
   * @param progress how much of the run is over, from 0 to 1
   * @param epochs how many epochs are over
   * @param plateaus how many of those brought no better score
   */
  public double factor(double progress, int epochs, int plateaus, double decay) {
    return switch (this) {
      case CONSTANT -> 1;
      case LINEAR -> 1 - progress;
      case COSINE -> (1 + StrictMath.cos(Math.PI * progress)) / 2;
      case EXPONENTIAL -> StrictMath.pow(decay, epochs);
      case PLATEAU -> StrictMath.pow(decay, plateaus);
    };
  }
}

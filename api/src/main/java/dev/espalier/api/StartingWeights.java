package dev.espalier.api;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * Gives parameters other first values than their initializers would: those of a checkpoint, say.
 * See {@link Parameters#startingFrom}.
 */
@FunctionalInterface
public interface StartingWeights {
  /**
   * A parameter as its model declares it.
   *
   * @param path counted from where these starting weights were applied
   * @param frozen whether it was frozen below that place
   */
  record Declaration(String path, int rows, int columns, Initializer initializer, boolean frozen) {}

  /**
   * What to start a parameter with, which may be its own initializer. A stored model never runs the
   * result, so read files there and not here.
   */
  Initializer initializer(Declaration parameter);

  /** The table that goes with these weights at a path, in place of the one that is declared. */
  default Optional<List<String>> table(String path) {
    return Optional.empty();
  }

  /**
   * Says where the symbols of a vocabulary lie along a parameter, so that the parameter can grow
   * with it. One that has just a row or a column for each symbol needs none. It changes no values.
   *
   * @param before places that come first, and belong to no symbol
   * @param blocks how often the symbols are gone through
   * @param each how many places in a row a symbol has in each block
   * @param after places that come last
   */
  record PerSymbol(int before, int blocks, int each, int after) implements StartingWeights {
    private record Marked(PerSymbol layout, Initializer own) implements Initializer {
      @Override
      public double[] values(int rows, int columns, RandomGenerator random) {
        return own.values(rows, columns, random);
      }
    }

    /** The layout that a parameter was declared with. */
    public static PerSymbol of(Declaration parameter) {
      return parameter.initializer() instanceof Marked marked
          ? marked.layout()
          : new PerSymbol(0, 1, 1, 0);
    }

    @Override
    public Initializer initializer(Declaration parameter) {
      return new Marked(this, parameter.initializer());
    }
  }
}

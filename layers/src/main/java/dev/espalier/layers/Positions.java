package dev.espalier.layers;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.constant;
import static dev.espalier.api.Tensors.tile;

import dev.espalier.api.Packing;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Tells attention where each token stands. It has no parameters, and no greatest position. */
public final class Positions {
  /** The longest wave is about 2π times this. */
  private static final double BASE = 10_000;

  private record Table(List<Integer> positions, int width) {}

  private Positions() {}

  /** For each row, how many come before it in its sequence. */
  public static int[] of(Packing packing) {
    int[] positions = packing.owners();
    Arrays.setAll(positions, row -> row - packing.start(positions[row]));
    return positions;
  }

  /**
   * [positions, width], to add to the tokens (Vaswani et al. 2017). Columns 2i and 2i + 1 are the
   * sine and cosine of position / 10000^(2i / width).
   */
  public static Tensor sinusoidal(Scope scope, int[] positions, int width) {
    int[] distinct = Arrays.stream(positions).distinct().sorted().toArray();
    Table key = new Table(Arrays.stream(distinct).boxed().toList(), width);
    Tensor table =
        scope.once(key, () -> scope.constant(distinct.length, width, waves(distinct, width)));
    return table.gather(
        Arrays.stream(positions).map(at -> Arrays.binarySearch(distinct, at)).toArray());
  }

  /**
   * Turns queries or keys so that their products depend on distances alone (Su et al. 2021). In
   * each head, column i and the one half a head further on turn by position / 10000^(2i / head's
   * width).
   */
  public static Tensor rotary(Tensor x, int[] positions, int heads) {
    if (heads < 1 || x.columns() % (2 * heads) != 0 || positions.length != x.rows()) {
      throw new IllegalArgumentException(
          "cannot turn "
              + x
              + " by "
              + positions.length
              + " positions in "
              + heads
              + " heads; give a position for each row, and heads of an even width");
    }
    Tensor waves = sinusoidal(x.scope(), positions, x.columns() / heads);
    return x.scope()
        .fuse(List.of(x, waves), in -> List.of(turned(in.get(0), in.get(1), heads)))
        .get(0);
  }

  private static Tensor turned(Tensor x, Tensor waves, int heads) {
    Tensor sines = tile(everyOther(waves, 1, 0), 2 * heads);
    Tensor cosines = tile(everyOther(waves, 0, 1), 2 * heads);
    List<Tensor> halves = x.split(2 * heads);
    List<Tensor> across = new ArrayList<>();
    for (int half = 0; half < halves.size(); half += 2) {
      across.addAll(List.of(halves.get(half + 1).negate(), halves.get(half)));
    }
    return x.times(cosines).plus(concat(across).times(sines));
  }

  private static Tensor everyOther(Tensor x, double even, double odd) {
    return x.times(tile(constant(x, even, odd), x.columns() / 2)).fold(2, 1);
  }

  private static double[] waves(int[] positions, int width) {
    double[] values = new double[positions.length * width];
    for (int column = 0; column < width; column++) {
      double frequency = Math.pow(BASE, -(double) (column - column % 2) / width);
      for (int row = 0; row < positions.length; row++) {
        double angle = positions[row] * frequency;
        values[row * width + column] = column % 2 == 0 ? Math.sin(angle) : Math.cos(angle);
      }
    }
    return values;
  }
}

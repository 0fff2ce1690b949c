package dev.espalier.pretrained;

import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.layers.LayerNorm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * What a Transformer's first layer reads: the normalised sum of the vectors of a token, its
 * position and its segment.
 */
public final class TransformerInput {
  private static final double SEGMENT_DEVIATION = 0.1;

  private final Tensor positions;
  private final Tensor segments;
  private final LayerNorm norm;
  private final double dropout;

  /**
   * Declares a vector for each of so many positions and segments. Those of positions start as
   * sinusoids.
   */
  public TransformerInput(
      Parameters parameters,
      TransformerLayer.Config config,
      int positions,
      int segments,
      double dropout) {
    int width = config.width();
    this.positions = parameters.create("positions", positions, width, TransformerInput::sinusoids);
    this.segments =
        parameters.create("segments", segments, width, Initializer.normal(SEGMENT_DEVIATION));
    this.norm = new LayerNorm(parameters.child("norm"), width, 0, config.epsilon());
    this.dropout = dropout;
  }

  /**
   * Returns a row for each token. Tokens beyond the last position share it.
   *
   * @param tokens [rows, width], in sequences as the packing says
   * @param segmentIds the segment of each row
   * @param features any further terms of the sum, each [rows, width]
   */
  public Tensor apply(Tensor tokens, Packing packing, int[] segmentIds, List<Tensor> features) {
    int[] owners = packing.owners();
    int[] places = new int[owners.length];
    Arrays.setAll(places, row -> Math.min(row - packing.start(owners[row]), positions.rows() - 1));
    List<Tensor> terms =
        new ArrayList<>(List.of(tokens, positions.gather(places), segments.gather(segmentIds)));
    terms.addAll(features);
    return tokens.scope().fuse(terms, in -> List.of(normalisedSum(in))).get(0);
  }

  private Tensor normalisedSum(List<Tensor> terms) {
    return norm.apply(terms.stream().reduce(Tensor::plus).orElseThrow()).dropout(dropout);
  }

  /** From waves, a little data can teach "the word before" for every position at once. */
  private static double[] sinusoids(int rows, int columns, RandomGenerator unused) {
    double[] values = new double[rows * columns];
    for (int i = 0; i < values.length; i++) {
      int position = i / columns;
      int column = i % columns;
      double angle = position / Math.pow(rows, (double) (column - column % 2) / columns);
      values[i] = 0.5 * (column % 2 == 0 ? Math.sin(angle) : Math.cos(angle));
    }
    return values;
  }
}

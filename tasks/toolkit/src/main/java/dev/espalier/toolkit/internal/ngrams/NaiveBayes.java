package dev.espalier.toolkit.internal.ngrams;

import static dev.espalier.api.Tensors.concat;

import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Tells two labels apart by how much likelier each n-gram is under one than under the other. It is
 * counted and not trained, so it makes use of rare n-grams that a margin has no need of (Wang and
 * Manning 2012).
 */
public final class NaiveBayes {
  private static final double SMOOTHING = 0.2;

  private final Tensor ratios;

  public NaiveBayes(Parameters parameters, int features) {
    ratios = parameters.frozen().create("ratios", features, 1, Initializer.constant(0));
  }

  /** [texts, 2]. */
  public Tensor scores(Links features, Tensor values) {
    Tensor half = ratios.gather(features, values).times(0.5);
    return concat(List.of(half, half.negate()));
  }

  /**
   * Counts the training texts.
   *
   * @param truth [texts, 2], row by row: how much each text counts for each label
   */
  public Map<Tensor, double[]> counted(TfIdf weighting, List<List<String>> texts, double[] truth) {
    double[][] counts = new double[2][weighting.features()];
    for (int text = 0; text < texts.size(); text++) {
      TfIdf.Entries entries = weighting.of(List.of(texts.get(text)));
      int[] ids = entries.links().sources();
      double[] values = entries.values();
      for (int link = 0; link < ids.length; link++) {
        counts[0][ids[link]] += truth[2 * text] * values[link];
        counts[1][ids[link]] += truth[2 * text + 1] * values[link];
      }
    }
    double first = 1 + Arrays.stream(counts[0]).sum();
    double second = 1 + Arrays.stream(counts[1]).sum();
    double all = first + second;
    double[] logs = new double[weighting.features()];
    Arrays.setAll(
        logs,
        id ->
            StrictMath.log(
                (counts[0][id] * all / first + SMOOTHING)
                    / (counts[1][id] * all / second + SMOOTHING)));
    return Map.of(ratios, logs);
  }
}

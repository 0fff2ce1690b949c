package dev.espalier.cells.linear;

import dev.espalier.api.FeatureModel;
import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;

/** x·W + b, where features share the rows of W if there is no room for one each. */
record LinearModel(Parameters parameters, Options options) implements FeatureModel {
  /** With fewer rows, too many features would share each, however many outputs there are. */
  private static final int FEWEST_ROWS = 1 << 13;

  /** The bias is a feature of every example, with a far larger value than any other. */
  private static final double BIAS_RATE = 0.02;

  /** Above this, a step on features of unit length overshoots. */
  private static final double HIGHEST_RATE = 10;

  record Options(
      @Option(value = "4000000", min = 1, help = "Features share weights to keep to this many.")
          int maxWeights,
      @Option(value = "0.1", min = 0, max = 0.99, help = "Dropout on the features.")
          double featureDropout,
      @Option(value = "3000", min = 0, help = "A factor on the rate of the features' weights.")
          double featureRate) {}

  @Inject
  LinearModel {}

  @Override
  public Scoring declare(int features, int outputs) {
    int rows = rows(Math.min(features, Math.max(FEWEST_ROWS, options.maxWeights() / outputs)));
    Initializer zero = Initializer.constant(0);
    Tensor table = damped(1).create("table", rows, outputs, zero);
    Tensor bias = damped(BIAS_RATE).create("bias", 1, outputs, zero);
    return (links, values) ->
        table.gather(folded(links, rows), values.dropout(options.featureDropout())).plus(bias);
  }

  private Parameters damped(double share) {
    return parameters
        .optimizedBy(new DampedDescent(share * HIGHEST_RATE))
        .atRate(share * options.featureRate());
  }

  /** The number is stored, so that a model that goes on with more outputs keeps its rows. */
  private int rows(int wanted) {
    return Integer.parseInt(parameters.table("rows", () -> List.of(String.valueOf(wanted))).get(0));
  }

  private static Links folded(Links links, int rows) {
    int[] sources = links.sources();
    Arrays.setAll(sources, link -> sources[link] % rows);
    return Links.pairs(links.targets(), sources, links.rows());
  }
}

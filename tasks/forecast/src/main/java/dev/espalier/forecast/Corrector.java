package dev.espalier.forecast;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.fused;
import static dev.espalier.api.Tensors.gelu;

import dev.espalier.api.Encoder;
import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Embedding;
import dev.espalier.layers.Linear;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Learns what the linear forecast misses. The encoder reads the window in patches, and each patch
 * of the horizon is then decoded at once, from the encoder's state, the linear forecast and what is
 * known of it.
 */
final class Corrector {
  private final Frame frame;
  private final Covariates covariates;
  private final int outputs;
  private final double dropout;
  private final int patch;
  private final int patchesBefore;
  private final int patchesAhead;
  private final Linear embedding;
  private final Encoder encoder;
  private final Linear summary;
  private final Embedding places;
  private final Linear hidden;
  private final Linear output;

  /** Gives so many outputs for each step. */
  Corrector(
      Parameters parameters,
      Function<Shape, Encoder> model,
      Frame frame,
      Covariates covariates,
      int outputs,
      ForecastOptions options) {
    this.frame = frame;
    this.covariates = covariates;
    this.outputs = outputs;
    dropout = options.dropout();
    patch = frame.patch();
    patchesBefore = (frame.window() + patch - 1) / patch;
    patchesAhead = (frame.horizon() + patch - 1) / patch;
    int width = options.hidden();
    int described = patch + covariates.width(patch);
    int embedded = (width + 1) / 2;
    embedding = Linear.of(parameters.child("patches"), described, embedded);
    encoder = model.apply(new Shape(embedded, width));
    summary = Linear.of(parameters.child("summary"), encoder.width(), 2 * width);
    places =
        new Embedding(
            parameters.child("places"), patchesAhead, 2 * width, Initializer.uniform(0.5));
    hidden = Linear.of(parameters.child("hidden"), described + patch, 2 * width);
    output =
        Linear.of(
            parameters.child("output"), 2 * width, outputs * patch, Initializer.constant(0), 0);
  }

  /** Takes the linear forecasts, and returns a [windows, horizon] for each output. */
  List<Tensor> apply(List<Window> windows, Tensor linear) {
    Scope scope = linear.scope();
    int count = windows.size();
    Tensor past = patches(windows, scope, -patchesBefore, patchesBefore, i -> i);
    Packing packing = Packing.of(IntStream.range(0, count).map(any -> patchesBefore).toArray());
    Tensor state =
        encoder.encode(new Sequences(embedding.apply(past).dropout(dropout), packing)).summary();
    // Beside its covariates, a patch ahead sees the rows of the last season that are in step with
    // it.
    int season = Math.min(frame.season(), frame.window());
    Tensor ahead =
        patches(windows, scope, 0, patchesAhead, step -> Math.floorMod(step, season) - season);
    int spare = patchesAhead * patch - frame.horizon();
    Tensor centred =
        linear.minus(
            scope.constant(count, 1, windows.stream().mapToDouble(Corrector::mean).toArray()));
    Tensor guess =
        (spare == 0 ? centred : concat(centred, scope.filled(count, spare, 0)))
            .reshape(count * patchesAhead, patch);
    int[] rows = IntStream.range(0, count * patchesAhead).toArray();
    Tensor sum =
        summary
            .apply(state.dropout(dropout))
            .gather(Arrays.stream(rows).map(row -> row / patchesAhead).toArray())
            .plus(places.lookUp(Arrays.stream(rows).map(row -> row % patchesAhead).toArray()))
            .plus(hidden.apply(concat(ahead, guess)));
    return fused(sum, x -> output.apply(gelu(x))).split(outputs).stream()
        .map(part -> part.reshape(count, patchesAhead * patch).columns(0, frame.horizon()))
        .toList();
  }

  /**
   * A row for each of some patches, which count from the origin: values less their mean, then
   * covariates.
   *
   * @param source from a step to the earlier one whose value it shows
   */
  private Tensor patches(
      List<Window> windows, Scope scope, int first, int count, IntUnaryOperator source) {
    int width = patch + covariates.width(patch);
    double[] rows = new double[windows.size() * count * width];
    int at = 0;
    for (Window window : windows) {
      double mean = mean(window);
      for (int start = first * patch;
          start < (first + count) * patch;
          start += patch, at += width) {
        for (int i = 0; i < patch; i++) {
          int place = frame.window() + source.applyAsInt(start + i);
          rows[at + i] = place < 0 ? 0 : window.history[place] - mean;
        }
        covariates.describe(window.series.track(), window.origin + start, patch, rows, at + patch);
      }
    }
    return scope.constant(windows.size() * count, width, rows);
  }

  private static double mean(Window window) {
    double sum = 0;
    for (double value : window.history) {
      sum += value;
    }
    return sum / window.history.length;
  }
}

package dev.espalier.cuda.internal.kernels;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.NarrowWeights.Storage;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.api.runtime.Stage;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.cuda.internal.memory.Arguments;
import dev.espalier.cuda.internal.memory.QuantizedBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts that are written by hand. Each lists its arguments in the order of its struct. */
public final class Parts {
  private static final String GATHER = KernelSource.resource("gather.cu");
  private static final String WIDEN = KernelSource.resource("widen.cu");
  private static final String MIX = KernelSource.resource("mix.cu");
  private static final String DOTS = KernelSource.resource("dots.cu");
  private static final String SCATTER = KernelSource.resource("scatter.cu");
  private static final String COPY = KernelSource.resource("copy.cu");
  private static final String MASK = KernelSource.resource("mask.cu");
  private static final String TOTAL = KernelSource.resource("total.cu");
  private static final String SOFTMAX = KernelSource.resource("softmax.cu");

  private Parts() {}

  public static Part gather(Stage.Gather stage, Arguments links) {
    if (stage.source().buffer() instanceof QuantizedBuffer weights) {
      return widen(stage, weights, links);
    }
    int width = stage.target().columns();
    return Part.plain(
        GATHER,
        rows(stage.source(), stage.target())
            .struct(links)
            .integer(width)
            .flag(isMaximum(stage.reduction())),
        width,
        Access.read(stage.source(), true),
        Access.write(stage.target(), true));
  }

  private static Part widen(Stage.Gather stage, QuantizedBuffer weights, Arguments links) {
    int width = stage.target().columns();
    Arguments arguments =
        new Arguments()
            .wide(weights.elements(stage.source()))
            .wide(weights.scales(stage.source()))
            .rows(stage.target())
            .struct(links)
            .integer(stage.source().stride())
            .flag(weights.storage() == Storage.BYTES_BY_ROW)
            .flag(weights.storage() == Storage.BYTES_BY_COLUMN)
            .integer(width)
            .flag(isMaximum(stage.reduction()));
    return Part.plain(WIDEN, arguments, width, Access.write(stage.target(), true));
  }

  public static Part mix(Stage.Mix stage, Arguments links) {
    int width = stage.target().columns();
    return Part.plain(
        MIX,
        rows(stage.source(), stage.weights(), stage.target())
            .struct(links)
            .integer(width)
            .integer(width / stage.weights().columns()),
        width,
        Access.read(stage.source(), true),
        Access.read(stage.weights(), false),
        Access.write(stage.target(), true));
  }

  public static Part dots(Stage.Dots stage, Arguments links) {
    int heads = stage.target().columns();
    int linksInARow = 1 + (stage.target().rows() - 1) / Math.max(1, stage.links().rows());
    return Part.plain(
        DOTS,
        rows(stage.queries(), stage.keys(), stage.target())
            .struct(links)
            .integer(heads)
            .integer(stage.keys().columns() / heads),
        Math.max(1, linksInARow) * heads,
        Access.read(stage.queries(), false),
        Access.read(stage.keys(), false),
        Access.write(stage.target(), false));
  }

  public static Part scatter(Matrix source, long places, Matrix target, boolean add) {
    int width = source.columns();
    return Part.plain(SCATTER, rows(source, target).wide(places).integer(width).flag(add), width);
  }

  public static Part copy(Matrix source, Matrix target, boolean transposed) {
    int width = target.columns();
    return Part.plain(COPY, rows(source, target).integer(width).flag(transposed), width);
  }

  public static Part mask(Matrix target, double probability, int seed) {
    int width = target.columns();
    int threshold = (int) (probability * TensorRuntime.DRAWS);
    return Part.plain(
        MASK,
        rows(target).integer(width).integer(seed).integer(threshold).real(1 / (1 - probability)),
        width);
  }

  /** Adds all the rows of {@code partial} to the one of {@code target}. */
  public static Part total(Matrix partial, Matrix target) {
    int width = target.columns();
    return Part.plain(TOTAL, rows(partial, target).integer(width).integer(partial.rows()), width);
  }

  /**
   * Turns one sequence's scores, head below head, into weights. Given the gradient of those as
   * {@code slopes}, it turns that into the gradient of the scores.
   */
  public static Part softmax(
      Matrix scores, @Nullable Matrix slopes, AttentionMask mask, int sequence) {
    Arguments arguments =
        rows(scores, slopes == null ? scores : slopes)
            .integer(scores.columns())
            .integer(mask.queries().length(sequence))
            .integer(mask.visible(sequence, 0))
            .flag(mask.causal())
            .flag(slopes != null);
    return new Part(SOFTMAX, arguments, scores.columns(), true, false, List.of());
  }

  /** The flag by which {@code common.cu} tells the reductions apart. */
  static boolean isMaximum(Reduction reduction) {
    return switch (reduction) {
      case SUM -> false;
      case MAX -> true;
    };
  }

  private static Arguments rows(Matrix... matrices) {
    Arguments arguments = new Arguments();
    for (Matrix matrix : matrices) {
      arguments.rows(matrix);
    }
    return arguments;
  }
}

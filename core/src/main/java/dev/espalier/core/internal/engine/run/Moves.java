package dev.espalier.core.internal.engine.run;

import dev.espalier.api.Elementwise;
import dev.espalier.api.Links;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tensors;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.core.internal.engine.memory.Primitives;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The operations that move rows about without arithmetic, each beside its derivative. */
final class Moves {
  private final Pass pass;
  private final Primitives primitives;

  Moves(Pass pass) {
    this.pass = pass;
    this.primitives = pass.engine.primitives;
  }

  Tensor view(Stored source, UnaryOperator<Matrix> window) {
    Computed result =
        new Computed(pass, window.apply(source.held()), source.tracked(), source.lasting());
    return derive(result, g -> primitives.add(g, window.apply(gradient(source).accumulator())));
  }

  Tensor reshape(Stored source, int rows, int columns) {
    if ((long) rows * columns != (long) source.rows() * source.columns()) {
      throw new IllegalArgumentException(
          "cannot reshape " + source + " to [" + rows + ", " + columns + "]");
    }
    return derive(
        result(reshaped(source.matrix(), rows, columns), source),
        g -> gradient(source).add(reshaped(g, source.rows(), source.columns())));
  }

  Tensor stack(List<Stored> parts) {
    for (Stored part : parts) {
      if (part.columns() != parts.get(0).columns()) {
        throw new IllegalArgumentException("cannot stack " + part + " below " + parts.get(0));
      }
    }
    Matrix all = primitives.stack(parts.stream().map(Stored::matrix).toList(), pass::allocate);
    return derive(
        new Computed(pass, all, parts.stream().anyMatch(Stored::tracked), false),
        g -> {
          int from = 0;
          for (Stored part : parts) {
            if (part.tracked()) {
              gradient(part).add(g.rows(from, from + part.rows()));
            }
            from += part.rows();
          }
        });
  }

  Tensor gather(Stored source, Links links) {
    if (isIdentity(links, source.rows())) {
      return source;
    }
    return derive(
        result(gathered(source, links, Reduction.SUM), source),
        g -> gradient(source).addGathered(g, links));
  }

  Tensor gatherMax(Stored source, Links links) {
    Computed maxima = result(gathered(source, links, Reduction.MAX), source);
    return derive(
        maxima,
        g -> {
          int[] targets = links.targets();
          Links sources = Links.single(links.sources());
          Tensor losers =
              maxima
                  .detach()
                  .gather(targets)
                  .apply(Elementwise.GREATER, source.detach().gather(sources));
          Tensor winners = Tensors.oneMinus(losers);
          Tensor shares =
              pass.untracked(g).dividedBy(winners.gather(Links.grouping(targets, links.rows())));
          Matrix each = Stored.matrixOf(winners.times(shares.gather(targets)));
          gradient(source).addGathered(each, sources);
        });
  }

  Tensor pick(Stored source, int[] columns) {
    if (columns.length != source.rows()) {
      throw new IllegalArgumentException(columns.length + " columns to pick from " + source);
    }
    int size = source.rows() * source.columns();
    int[] elements = new int[columns.length];
    Arrays.setAll(
        elements,
        row -> row * source.columns() + Objects.checkIndex(columns[row], source.columns()));
    Matrix flat = reshaped(source.matrix(), size, 1);
    return derive(
        result(
            primitives.gather(flat, Links.single(elements), Reduction.SUM, pass::allocate), source),
        g -> {
          Matrix sum = gradient(source).accumulator();
          Matrix flatSum = reshaped(sum, size, 1);
          pass.engine.runtime.scatter(g, elements, flatSum, true);
          if (!sum.isDense()) {
            primitives.copy(reshaped(flatSum, sum.rows(), sum.columns()), sum);
          }
        });
  }

  static void requireRows(int[] wanted, int rows) {
    for (int row : wanted) {
      if (row >= rows) {
        throw new IllegalArgumentException("cannot read row " + row + " of " + rows);
      }
    }
  }

  private Matrix gathered(Stored source, Links links, Reduction reduction) {
    requireRows(links.sources(), source.rows());
    return primitives.gather(source.held(), links, reduction, pass::allocate);
  }

  private static boolean isIdentity(Links links, int rows) {
    if (links.rows() != rows || links.start(rows) != rows) {
      return false;
    }
    for (int row = 0; row < rows; row++) {
      if (links.start(row) != row || links.source(row) != row) {
        return false;
      }
    }
    return true;
  }

  private Matrix reshaped(Matrix matrix, int rows, int columns) {
    Matrix dense = matrix;
    if (!matrix.isDense()) {
      dense = pass.allocate(matrix.rows(), matrix.columns());
      primitives.copy(matrix, dense);
    }
    return Matrix.dense(dense.buffer(), dense.offset(), rows, columns);
  }

  private Computed result(Matrix matrix, Stored source) {
    return new Computed(pass, matrix, source.tracked(), false);
  }

  private Gradient gradient(Stored tensor) {
    return pass.tape.gradient(tensor);
  }

  Tensor derive(Computed result, Consumer<Matrix> backward) {
    if (result.tracked()) {
      pass.tape.record(
          () -> {
            if (pass.tape.reached(result)) {
              backward.accept(gradient(result).dense());
            }
          });
    }
    return result;
  }
}

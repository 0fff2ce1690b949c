package dev.espalier.nd4j;

import static dev.espalier.nd4j.NativeBuffer.row;
import static dev.espalier.nd4j.NativeBuffer.view;

import dev.espalier.api.Elementwise;
import dev.espalier.api.Links;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.api.runtime.Stage;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Binds a stage to some of its rows, and gives the ND4J calls that compute those. */
final class StageBinder implements Stage.Visitor<Runnable> {
  private final int from;
  private final int to;
  private final Scratch scratch;
  private final Arithmetic arithmetic;

  StageBinder(int from, int to, Scratch scratch) {
    this.from = from;
    this.to = to;
    this.scratch = scratch;
    this.arithmetic = new Arithmetic(scratch);
  }

  @Override
  public Runnable product(Stage.Product product) {
    return () -> {
      INDArray left = view(product.left().rows(from, to));
      view(product.target().rows(from, to))
          .assign(arithmetic.product(left, view(product.right().storage())));
    };
  }

  @Override
  public Runnable gather(Stage.Gather gather) {
    return eachRow(row -> gatherRow(gather, row));
  }

  @Override
  public Runnable mix(Stage.Mix mix) {
    return eachRow(row -> mixRow(mix, row));
  }

  @Override
  public Runnable dots(Stage.Dots dots) {
    return eachRow(row -> dotsRow(dots, row));
  }

  @Override
  public Runnable fused(Stage.Fused fused) {
    return new Interpreter(fused, from, to, scratch)::run;
  }

  private Runnable eachRow(IntConsumer work) {
    return () -> IntStream.range(from, to).forEach(work);
  }

  private void gatherRow(Stage.Gather gather, int row) {
    Links links = gather.links();
    INDArray target = row(gather.target(), row);
    int first = links.start(row);
    int end = links.start(row + 1);
    if (first == end) {
      target.assign(0);
      return;
    }
    Elementwise join =
        switch (gather.reduction()) {
          case SUM -> Elementwise.ADD;
          case MAX -> Elementwise.MAX;
        };
    INDArray result = row(gather.source(), links.source(first));
    for (int link = first + 1; link < end; link++) {
      result = arithmetic.apply(join, result, row(gather.source(), links.source(link)));
    }
    target.assign(result);
  }

  private void mixRow(Stage.Mix mix, int row) {
    Matrix weights = mix.weights().rows(mix.links().start(row), mix.links().start(row + 1));
    if (weights.rows() == 0) {
      row(mix.target(), row).assign(0);
      return;
    }
    INDArray linked = linked(mix.source(), mix.links(), row);
    int blocks = weights.rows() * weights.columns();
    linked.reshape(blocks, -1).muliColumnVector(scratch.copy(view(weights)).reshape(blocks, 1));
    row(mix.target(), row).assign(arithmetic.reduce(Reduction.SUM, linked, 0));
  }

  private void dotsRow(Stage.Dots dots, int row) {
    Matrix target = dots.target().rows(dots.links().start(row), dots.links().start(row + 1));
    if (target.rows() > 0) {
      INDArray blocks =
          linked(dots.keys(), dots.links(), row)
              .muliRowVector(scratch.copy(row(dots.queries(), row)))
              .reshape((long) target.rows() * target.columns(), -1);
      INDArray sums = arithmetic.reduce(Reduction.SUM, blocks, 1);
      view(target).assign(sums.reshape(target.rows(), target.columns()));
    }
  }

  /** A copy of the rows that one row's links read. */
  private INDArray linked(Matrix source, Links links, int row) {
    int first = links.start(row);
    INDArray copy = scratch.blank(links.start(row + 1) - first, source.columns());
    for (int i = 0; i < copy.rows(); i++) {
      copy.getRow(i, true).assign(row(source, links.source(first + i)));
    }
    return copy;
  }
}

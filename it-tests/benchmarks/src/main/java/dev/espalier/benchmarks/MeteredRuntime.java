package dev.espalier.benchmarks;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Allocator;
import dev.espalier.api.runtime.BlockAttention;
import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Levels;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.NarrowWeights;
import dev.espalier.api.runtime.Stage;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.simd.SimdRuntime;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The default runtime, which also notes each matrix product, so that they can be run again alone.
 */
final class MeteredRuntime implements TensorRuntime {
  private final TensorRuntime runtime = new SimdRuntime(Side.ALL);
  private final List<Runnable> products;

  @Inject
  MeteredRuntime(List<Runnable> products) {
    this.products = products;
  }

  @Override
  public Factor prepare(
      List<Matrix> blocks, boolean transposed, boolean stacked, Allocator memory) {
    Factor factor = runtime.prepare(blocks, transposed, stacked, memory);
    // Any library's product packs its weights too.
    products.add(
        () -> runtime.prepare(blocks, transposed, stacked, (rows, columns) -> factor.storage()));
    return factor;
  }

  @Override
  public void run(Stage stage, int from, int to) {
    runtime.run(stage, from, to);
    if (stage instanceof Stage.Product) {
      products.add(() -> runtime.run(stage, from, to));
    }
  }

  @Override
  public boolean sweepsRowByRow(int width) {
    return runtime.sweepsRowByRow(width);
  }

  @Override
  public void sweep(List<Stage> stages, Levels levels, List<Matrix> temporaries) {
    runtime.sweep(stages, levels, temporaries);
    List<Stage> own = stages.stream().filter(Stage.Product.class::isInstance).toList();
    if (!own.isEmpty()) {
      products.add(() -> runtime.sweep(own, levels, temporaries));
    }
  }

  @Override
  public void outerProduct(Matrix left, Matrix right, Matrix target, boolean add) {
    runtime.outerProduct(left, right, target, add);
    products.add(() -> runtime.outerProduct(left, right, target, add));
  }

  @Override
  public Set<Elementwise> operations() {
    return runtime.operations();
  }

  @Override
  public Set<Class<? extends Instruction>> optionalInstructions() {
    return runtime.optionalInstructions();
  }

  @Override
  public Optional<BlockAttention> attention() {
    return runtime.attention();
  }

  @Override
  public int shards(long weights, int groups) {
    return runtime.shards(weights, groups);
  }

  @Override
  public Buffer allocate(int size) {
    return runtime.allocate(size);
  }

  @Override
  public void write(double[] values, Matrix target) {
    runtime.write(values, target);
  }

  @Override
  public double[] read(Matrix source) {
    return runtime.read(source);
  }

  @Override
  public void scatter(Matrix source, int[] rows, Matrix target, boolean add) {
    runtime.scatter(source, rows, target, add);
  }

  @Override
  public void mask(Matrix target, double probability, int seed) {
    runtime.mask(target, probability, seed);
  }

  @Override
  public void close() {
    runtime.close();
  }

  @Override
  public Optional<Buffer> hold(NarrowWeights weights) {
    return runtime.hold(weights);
  }
}

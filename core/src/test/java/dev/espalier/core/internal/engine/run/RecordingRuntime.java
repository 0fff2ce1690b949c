package dev.espalier.core.internal.engine.run;

import dev.espalier.api.runtime.Allocator;
import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Levels;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import dev.espalier.simd.SimdRuntime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Notes each call, as a short word, so that tests can see what the compiler made of a step. */
public final class RecordingRuntime implements TensorRuntime {
  final List<String> calls = new ArrayList<>();
  private final TensorRuntime runtime = new SimdRuntime(new Threads(1));

  List<String> calls(String... prefixes) {
    return calls.stream().filter(call -> Stream.of(prefixes).anyMatch(call::startsWith)).toList();
  }

  private static String describe(Stage stage) {
    if (stage instanceof Stage.Product product) {
      return "product " + product.right().depth() + "x" + product.right().columns();
    }
    return stage instanceof Stage.Fused ? "kernel" : "gather";
  }

  @Override
  public void run(Stage stage, int from, int to) {
    calls.add(describe(stage) + " on " + (to - from));
    runtime.run(stage, from, to);
  }

  @Override
  public void sweep(List<Stage> stages, Levels levels) {
    List<Integer> sizes =
        IntStream.range(0, levels.count()).mapToObj(i -> levels.to(i) - levels.from(i)).toList();
    calls.add("sweep " + stages.stream().map(RecordingRuntime::describe).toList() + " on " + sizes);
    runtime.sweep(stages, levels);
  }

  @Override
  public void outerProduct(Matrix left, Matrix right, Matrix target, boolean add) {
    calls.add("outer " + target.rows() + "x" + target.columns() + " on " + left.rows());
    runtime.outerProduct(left, right, target, add);
  }

  @Override
  public Factor prepare(
      List<Matrix> blocks, boolean transposed, boolean stacked, Allocator memory) {
    calls.add("prepare");
    return runtime.prepare(blocks, transposed, stacked, memory);
  }

  @Override
  public Buffer allocate(int size) {
    calls.add("allocate");
    return runtime.allocate(size);
  }

  @Override
  public void write(double[] values, Matrix target) {
    calls.add("write");
    runtime.write(values, target);
  }

  @Override
  public double[] read(Matrix source) {
    calls.add("read");
    return runtime.read(source);
  }

  @Override
  public void scatter(Matrix source, int[] rows, Matrix target, boolean add) {
    calls.add("scatter on " + rows.length);
    runtime.scatter(source, rows, target, add);
  }

  @Override
  public void close() {
    runtime.close();
  }
}

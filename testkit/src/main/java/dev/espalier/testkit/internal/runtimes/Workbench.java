package dev.espalier.testkit.internal.runtimes;

import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.TensorRuntime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Makes matrices on one runtime, with values that depend only on the order of the calls. Each lies
 * in a frame of other numbers, so that reading or writing outside it shows.
 */
public final class Workbench implements AutoCloseable {
  private static final int MARGIN = 3;
  private static final double GUARD = 12345;

  public final TensorRuntime runtime;
  private final RandomGenerator random = new SplittableRandom(1);
  private final List<Matrix> frames = new ArrayList<>();
  private final List<Buffer> buffers = new ArrayList<>();
  private final boolean dense;

  /** Unless they are {@code dense}, the matrices have gaps between their rows. */
  Workbench(TensorRuntime runtime, boolean dense) {
    this.runtime = runtime;
    this.dense = dense;
  }

  /** Random numbers between -1 and 1, to be read only. */
  public Matrix input(int rows, int columns) {
    return input(rows, columns, draw(rows * columns));
  }

  public Matrix input(int rows, int columns, double[] values) {
    return framed(rows, columns, values, Double.NaN);
  }

  /** Random numbers, to be added to or changed. */
  public Matrix total(int rows, int columns) {
    return framed(rows, columns, draw(rows * columns), GUARD);
  }

  /** To be written, whatever it holds. */
  public Matrix output(int rows, int columns) {
    return framed(rows, columns, filled(rows * columns, Double.NaN), GUARD);
  }

  /** Prepares a factor in dirty memory, which is the runtime's own affair and is not compared. */
  public Factor prepare(List<Matrix> blocks, boolean transposed, boolean stacked) {
    return runtime.prepare(
        blocks, transposed, stacked, (rows, columns) -> allocate(rows, columns, Double.NaN));
  }

  /** Every matrix with its frame, in the order in which they were made. */
  List<double[]> contents() {
    return frames.stream().map(runtime::read).toList();
  }

  @Override
  public void close() {
    buffers.forEach(Buffer::close);
  }

  private Matrix framed(int rows, int columns, double[] values, double guard) {
    int stride = dense ? columns : columns + MARGIN;
    Matrix frame = allocate(1, rows * stride + 2 * MARGIN, guard);
    frames.add(frame);
    Matrix matrix = new Matrix(frame.buffer(), MARGIN, rows, columns, stride);
    runtime.write(values, matrix);
    return matrix;
  }

  private Matrix allocate(int rows, int columns, double value) {
    Buffer buffer = runtime.allocate(rows * columns);
    buffers.add(buffer);
    Matrix matrix = Matrix.dense(buffer, 0, rows, columns);
    runtime.write(filled(rows * columns, value), matrix);
    return matrix;
  }

  /** Exact in 32 bits, so that every runtime starts from the same numbers. */
  private double[] draw(int count) {
    double[] values = new double[count];
    Arrays.setAll(values, i -> 2 * random.nextFloat() - 1);
    return values;
  }

  private static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }
}

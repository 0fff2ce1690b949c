package dev.espalier.testkit.internal.runtimes;

import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.NarrowWeights;
import dev.espalier.api.runtime.TensorRuntime;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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

  /**
   * Random narrow weights, with others all round them, as the runtime holds or else widens them.
   */
  public Matrix narrow(NarrowWeights.Storage storage, int rows, int columns) {
    int margin = dense ? 0 : MARGIN;
    int height = rows + 2 * margin;
    int width = columns + 2 * margin;
    ByteBuffer elements =
        ByteBuffer.allocate(height * width * storage.bytes()).order(ByteOrder.LITTLE_ENDIAN);
    for (double value : draw(height * width)) {
      if (storage == NarrowWeights.Storage.BFLOAT16) {
        elements.putShort((short) (Float.floatToIntBits((float) value) >>> 16));
      } else {
        elements.put((byte) (127 * value));
      }
    }
    float[] scales = new float[storage.scales(height, width)];
    for (int i = 0; i < scales.length; i++) {
      scales[i] = random.nextFloat() / 127;
    }
    NarrowWeights weights = new NarrowWeights(storage, height, width, elements.array(), scales);
    Optional<Buffer> held = runtime.hold(weights);
    held.ifPresent(buffers::add);
    Matrix whole =
        held.map(buffer -> Matrix.dense(buffer, 0, height, width))
            .orElseGet(() -> allocate(height, width, 0));
    if (held.isEmpty()) {
      runtime.write(weights.values(), whole);
    }
    return whole.rows(margin, margin + rows).columns(margin, margin + columns);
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

package dev.espalier.nd4j;

import dev.espalier.api.Packing;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Converts between ND4J's arrays and the tensors of any runtime. Every result is a copy, made by
 * shape and not from the raw buffer, so views and either order come out right.
 */
public final class Nd4jArrays {
  private Nd4jArrays() {}

  /** A matrix keeps its shape; a vector or a scalar becomes one row. */
  public static Tensor toTensor(Scope scope, INDArray array) {
    if (array.rank() > 2 || array.isEmpty()) {
      throw misfit(array, "[rows, columns]");
    }
    int rows = array.rank() == 2 ? array.rows() : 1;
    double[] values = values(array);
    return scope.constant(rows, values.length / rows, values);
  }

  /**
   * Packs a padded batch. Whatever lies past a sequence's length is left out.
   *
   * @param padded [batch, time, width]; permute an array whose axes are in another order
   */
  public static Sequences toSequences(Scope scope, INDArray padded, int... lengths) {
    Packing packing = Packing.of(lengths);
    int longest = Arrays.stream(lengths).max().orElse(0);
    if (padded.rank() != 3 || padded.size(0) != lengths.length || padded.size(1) < longest) {
      throw misfit(padded, "[" + lengths.length + ", at least " + longest + ", width]");
    }
    int time = (int) padded.size(1);
    int width = (int) padded.size(2);
    double[] all = values(padded);
    double[] packed = new double[packing.rows() * width];
    for (int i = 0; i < lengths.length; i++) {
      System.arraycopy(all, i * time * width, packed, packing.start(i) * width, lengths[i] * width);
    }
    return new Sequences(scope.constant(packing.rows(), width, packed), packing);
  }

  /** Returns [rows, columns], which outlives the tensor's scope. */
  public static INDArray toArray(Tensor tensor, DataType type) {
    return array(tensor.values(), type, tensor.rows(), tensor.columns());
  }

  /** Returns [batch, time, width], with zeros past each sequence's length. */
  public static INDArray toPadded(Tensor tokens, Packing packing, DataType type) {
    if (tokens.rows() != packing.rows()) {
      throw new IllegalArgumentException(
          tokens.rows() + " rows for sequences of " + packing.rows() + " tokens");
    }
    int time = IntStream.range(0, packing.sequences()).map(packing::length).max().orElse(0);
    int width = tokens.columns();
    double[] packed = tokens.values();
    double[] all = new double[packing.sequences() * time * width];
    for (int i = 0; i < packing.sequences(); i++) {
      System.arraycopy(
          packed, packing.start(i) * width, all, i * time * width, packing.length(i) * width);
    }
    return array(all, type, packing.sequences(), time, width);
  }

  /** The elements, with the last axis running fastest. */
  static double[] values(INDArray array) {
    try (INDArray dense = Nd4j.createUninitializedDetached(DataType.DOUBLE, 'c', array.shape())) {
      return dense.assign(array).data().asDouble();
    }
  }

  private static INDArray array(double[] values, DataType type, long... shape) {
    return Nd4j.create(values, shape, Nd4j.getStrides(shape, 'c'), 'c', type);
  }

  private static IllegalArgumentException misfit(INDArray array, String expected) {
    return new IllegalArgumentException(
        "expected an array of " + expected + ", not " + Arrays.toString(array.shape()));
  }
}

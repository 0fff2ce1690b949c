package dev.espalier.nd4j;

import java.util.ArrayList;
import java.util.List;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** The temporary arrays of one call, freed at its end without waiting for the collector. */
final class Scratch implements AutoCloseable {
  private final DataType type;
  private final List<INDArray> arrays = new ArrayList<>();

  Scratch(DataType type) {
    this.type = type;
  }

  INDArray blank(long rows, long columns) {
    return own(Nd4j.createUninitializedDetached(type, 'c', rows, columns));
  }

  /** A dense copy. */
  INDArray copy(INDArray source) {
    return blank(source.rows(), source.columns()).assign(source);
  }

  INDArray own(INDArray array) {
    arrays.add(array);
    return array;
  }

  @Override
  public void close() {
    // Inside a caller's workspace, some belong to that workspace.
    arrays.stream().filter(INDArray::closeable).forEach(INDArray::close);
  }
}

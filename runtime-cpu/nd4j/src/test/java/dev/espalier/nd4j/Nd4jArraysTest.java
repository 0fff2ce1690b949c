package dev.espalier.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nd4j.linalg.indexing.NDArrayIndex.interval;

import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Pass;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

class Nd4jArraysTest {
  private final Nd4jRuntime runtime = Nd4jRuntime.float64();
  private final Pass scope = new Engine(runtime, 1).inference();

  @AfterEach
  void close() {
    scope.close();
    runtime.close();
  }

  @ParameterizedTest
  @CsvSource({"c, FLOAT", "f, FLOAT", "c, DOUBLE", "f, DOUBLE", "f, INT"})
  void viewsInEitherOrderKeepTheirValues(char order, DataType type) {
    INDArray array =
        Nd4j.createFromArray(new double[][] {{1, 2, 3}, {4, 5, 6}}).castTo(type).dup(order);
    assertConverts(array, 2, 1, 2, 3, 4, 5, 6);
    assertConverts(array.transpose(), 3, 1, 4, 2, 5, 3, 6);
    assertConverts(array.getColumn(1), 1, 2, 5);
    assertConverts(array.getColumn(1, true), 2, 2, 5);
    assertConverts(array.getRow(1), 1, 4, 5, 6);
    assertConverts(array.get(interval(0, 2), interval(1, 3)), 2, 2, 3, 5, 6);
    assertConverts(array.get(interval(0, 2), interval(0, 2, 3)), 2, 1, 3, 4, 6);
    assertConverts(Nd4j.scalar(7.0), 1, 7);
  }

  @Test
  void resultsAreCopies() {
    INDArray source = Nd4j.createFromArray(new double[][] {{1, 2, 3}, {4, 5, 0.1}});
    Tensor tensor = Nd4jArrays.toTensor(scope, source);
    source.assign(0);
    INDArray back = Nd4jArrays.toArray(tensor.columns(1, 3), DataType.DOUBLE);
    close();
    assertThat(back.toDoubleMatrix()).isDeepEqualTo(new double[][] {{2, 3}, {5, 0.1}});
  }

  @Test
  void paddingIsLeftOutAndComesBackAsZeros() {
    double pad = Double.NaN;
    INDArray timeLast =
        Nd4j.createFromArray(new double[][][] {{{1, pad}, {2, pad}}, {{3, 5}, {4, 6}}});
    Sequences packed = Nd4jArrays.toSequences(scope, timeLast.permute(0, 2, 1), 1, 2);
    assertThat(packed.tokens().values()).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(Nd4jArrays.toPadded(packed.tokens(), packed.packing(), DataType.FLOAT))
        .isEqualTo(Nd4j.createFromArray(new float[][][] {{{1, 2}, {0, 0}}, {{3, 4}, {5, 6}}}));
  }

  @Test
  void misfitShapesAreRefused() {
    INDArray batch = Nd4j.zeros(2, 3, 4);
    assertThatThrownBy(() -> Nd4jArrays.toTensor(scope, batch)).hasMessageContaining("[2, 3, 4]");
    assertThatThrownBy(() -> Nd4jArrays.toSequences(scope, batch, 4, 1))
        .hasMessageContaining("at least 4");
    assertThatThrownBy(() -> Nd4jArrays.toSequences(scope, batch, 3)).hasMessageContaining("[1, ");
  }

  private void assertConverts(INDArray array, int rows, double... values) {
    Tensor tensor = Nd4jArrays.toTensor(scope, array);
    assertThat(tensor.rows()).isEqualTo(rows);
    assertThat(tensor.values()).containsExactly(values);
  }
}

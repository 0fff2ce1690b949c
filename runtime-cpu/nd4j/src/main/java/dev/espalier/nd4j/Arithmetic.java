package dev.espalier.nd4j;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Reduction;
import java.util.Arrays;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.impl.transforms.custom.Max;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.BooleanIndexing;
import org.nd4j.linalg.indexing.conditions.Conditions;
import org.nd4j.linalg.ops.transforms.Transforms;

/** Operations that leave their arguments unchanged and put each result in a scratch array. */
final class Arithmetic {
  private final Scratch scratch;

  Arithmetic(Scratch scratch) {
    this.scratch = scratch;
  }

  /** An operation of one argument ignores {@code b}. */
  INDArray apply(Elementwise operation, INDArray a, INDArray b) {
    INDArray result = scratch.blank(a.rows(), a.columns());
    return switch (operation) {
      case NEGATE -> a.mul(-1, result);
      case ABS -> Transforms.abs(result.assign(a), false);
      case SIGN -> keepingNaN(Transforms.sign(result.assign(a), false), a);
      case SQRT -> Transforms.sqrt(result.assign(a), false);
      case EXP -> Transforms.exp(result.assign(a), false);
      case LOG -> Transforms.log(result.assign(a), false);
      case SIGMOID -> Transforms.sigmoid(result.assign(a), false);
      case TANH -> Transforms.tanh(result.assign(a), false);
      case ADD -> a.add(b, result);
      case SUBTRACT -> a.sub(b, result);
      case MULTIPLY -> a.mul(b, result);
      case DIVIDE -> a.div(b, result);
      case MAX -> keepingNaN(keepingNaN(Nd4j.exec(new Max(a, b, result))[0], a), b);
      case GREATER -> result.assign(scratch.own(a.gt(b)));
      case SIGMOID_SLOPE -> b.rsub(1, result).muli(b).muli(a);
      case TANH_SLOPE -> b.mul(b, result).rsubi(1).muli(a);
      case SOFTPLUS -> softplus(a, result);
      case SINE -> Transforms.sin(result.assign(a), false);
      case COSINE -> Transforms.cos(result.assign(a), false);
      case KEEP -> keep(a, b, result);
    };
  }

  /** max(a, 0) + log(1 + e), where e = exp(-|a|), with a term for what 1 + e loses to rounding. */
  private INDArray softplus(INDArray a, INDArray result) {
    INDArray e = Transforms.exp(apply(Elementwise.ABS, a, a).muli(-1), false);
    INDArray sum = scratch.copy(e).addi(1);
    INDArray lost = e.subi(scratch.copy(sum).subi(1)).divi(sum);
    return apply(Elementwise.MAX, a, result.assign(0)).addi(Transforms.log(sum, false).addi(lost));
  }

  /** By hand, since ND4J's conditions take whatever is near zero for zero. */
  private INDArray keep(INDArray a, INDArray b, INDArray result) {
    double[] values = Nd4jArrays.values(a);
    double[] conditions = Nd4jArrays.values(b);
    Arrays.setAll(values, i -> conditions[i] == 0 ? 0 : values[i]);
    return result.assign(scratch.own(Nd4j.createFromArray(values)).reshape(a.rows(), a.columns()));
  }

  /** {@code mmul} would leave a copy of its operand for the collector to free. */
  INDArray product(INDArray left, INDArray right) {
    INDArray result = scratch.blank(left.rows(), right.columns()).assign(0);
    return Nd4j.matmul(scratch.copy(left), scratch.copy(right), result);
  }

  /** Reduces along an axis, which stays with a length of one. */
  INDArray reduce(Reduction reduction, INDArray source, int axis) {
    INDArray result =
        switch (reduction) {
          case SUM -> scratch.own(source.sum(axis));
          // A sum of magnitudes is NaN just where one of them is.
          case MAX -> keepingNaN(scratch.own(source.max(axis)), scratch.own(source.norm1(axis)));
        };
    return axis == 0 ? result.reshape(1, source.columns()) : result.reshape(source.rows(), 1);
  }

  /** ND4J's comparisons swallow NaN, which would hide a fault from the trainer. */
  private static INDArray keepingNaN(INDArray result, INDArray argument) {
    BooleanIndexing.assignIf(result, argument, Conditions.isNan());
    return result;
  }
}

package dev.espalier.nd4j;

import static org.nd4j.linalg.indexing.NDArrayIndex.all;
import static org.nd4j.linalg.indexing.NDArrayIndex.interval;

import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Kernel;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.api.runtime.Stage;
import java.util.ArrayList;
import java.util.List;
import org.nd4j.linalg.api.ndarray.INDArray;

/** Runs a kernel on some rows, with a whole array for the result of each instruction. */
final class Interpreter {
  private final Stage.Fused stage;
  private final int from;
  private final int to;
  private final Scratch scratch;
  private final Arithmetic arithmetic;
  private final List<INDArray> results = new ArrayList<>();

  Interpreter(Stage.Fused stage, int from, int to, Scratch scratch) {
    this.stage = stage;
    this.from = from;
    this.to = to;
    this.scratch = scratch;
    this.arithmetic = new Arithmetic(scratch);
  }

  void run() {
    for (Instruction instruction : stage.kernel().instructions()) {
      results.add(evaluate(instruction));
    }
    for (Kernel.Store store : stage.kernel().stores()) {
      INDArray result = results.get(store.instruction());
      INDArray target = operand(store.operand(), store.column(), result.columns());
      if (isShared(store.operand())) {
        target.addi(arithmetic.reduce(Reduction.SUM, result, 0));
      } else {
        target.assign(result);
      }
    }
  }

  private INDArray evaluate(Instruction instruction) {
    List<INDArray> arguments = instruction.arguments().stream().map(results::get).toList();
    if (instruction instanceof Instruction.Apply apply) {
      return arithmetic.apply(
          apply.operation(), arguments.get(0), arguments.get(arguments.size() - 1));
    }
    if (instruction instanceof Instruction.Reduce reduce) {
      return arithmetic.reduce(reduce.reduction(), arguments.get(0), 1);
    }
    int width = instruction.width();
    INDArray result = scratch.blank(to - from, width);
    if (instruction instanceof Instruction.Load load) {
      INDArray source = operand(load.operand(), load.column(), width);
      return isShared(load.operand())
          ? result.assign(1).muliRowVector(source)
          : result.assign(source);
    }
    if (instruction instanceof Instruction.Scalar scalar) {
      return result.assign(stage.scalars().get(scalar.index()));
    }
    if (instruction instanceof Instruction.Constant constant) {
      return result.assign(constant.value());
    }
    if (instruction instanceof Instruction.Spread) {
      return result.assign(1).muliColumnVector(arguments.get(0));
    }
    if (instruction instanceof Instruction.Slice slice) {
      return result.assign(columns(arguments.get(0), slice.column(), width));
    }
    int column = 0;
    for (INDArray part : arguments) {
      columns(result, column, part.columns()).assign(part);
      column += part.columns();
    }
    return result;
  }

  private INDArray operand(int index, int column, int width) {
    Matrix block = stage.operands().get(index).columns(column, column + width);
    return NativeBuffer.view(isShared(index) ? block : block.rows(from, to));
  }

  private boolean isShared(int operand) {
    return stage.kernel().shared().contains(operand);
  }

  private static INDArray columns(INDArray array, int column, int width) {
    return array.get(all(), interval(column, column + width));
  }
}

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
final class Interpreter implements Instruction.Visitor<INDArray> {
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
      results.add(instruction.accept(this));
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

  @Override
  public INDArray load(Instruction.Load load) {
    INDArray source = operand(load.operand(), load.column(), load.width());
    return isShared(load.operand())
        ? blank(load).assign(1).muliRowVector(source)
        : blank(load).assign(source);
  }

  @Override
  public INDArray scalar(Instruction.Scalar scalar) {
    return blank(scalar).assign(stage.scalars().get(scalar.index()));
  }

  @Override
  public INDArray constant(Instruction.Constant constant) {
    return blank(constant).assign(constant.value());
  }

  @Override
  public INDArray apply(Instruction.Apply apply) {
    List<INDArray> arguments = apply.arguments().stream().map(results::get).toList();
    return arithmetic.apply(
        apply.operation(), arguments.get(0), arguments.get(arguments.size() - 1));
  }

  @Override
  public INDArray spread(Instruction.Spread spread) {
    return blank(spread).assign(1).muliColumnVector(results.get(spread.argument()));
  }

  @Override
  public INDArray reduce(Instruction.Reduce reduce) {
    return arithmetic.reduce(reduce.reduction(), results.get(reduce.argument()), 1);
  }

  @Override
  public INDArray slice(Instruction.Slice slice) {
    return blank(slice)
        .assign(columns(results.get(slice.argument()), slice.column(), slice.width()));
  }

  @Override
  public INDArray concat(Instruction.Concat concat) {
    INDArray result = blank(concat);
    int column = 0;
    for (int argument : concat.arguments()) {
      INDArray part = results.get(argument);
      columns(result, column, part.columns()).assign(part);
      column += part.columns();
    }
    return result;
  }

  @Override
  public INDArray repeat(Instruction.Repeat repeat) {
    INDArray runs = reshaped(results.get(repeat.argument()), repeat.run());
    INDArray result = scratch.blank(runs.rows(), (long) repeat.times() * repeat.run());
    for (int copy = 0; copy < repeat.times(); copy++) {
      columns(result, copy * repeat.run(), repeat.run()).assign(runs);
    }
    return reshaped(result, repeat.width());
  }

  @Override
  public INDArray fold(Instruction.Fold fold) {
    INDArray groups = reshaped(results.get(fold.argument()), fold.times() * fold.run());
    INDArray result = scratch.blank(groups.rows(), fold.run()).assign(0);
    for (int term = 0; term < fold.times(); term++) {
      result.addi(columns(groups, term * fold.run(), fold.run()));
    }
    return reshaped(result, fold.width());
  }

  @Override
  public INDArray scan(Instruction.Scan scan) {
    INDArray result = scratch.copy(results.get(scan.argument()));
    int step = scan.reversed() ? -1 : 1;
    for (int done = 1; done < scan.width(); done++) {
      int column = scan.reversed() ? scan.width() - 1 - done : done;
      columns(result, column, 1).addi(columns(result, column - step, 1));
    }
    return result;
  }

  private INDArray reshaped(INDArray array, int columns) {
    return scratch.copy(array).reshape(array.length() / columns, columns);
  }

  private INDArray blank(Instruction instruction) {
    return scratch.blank(to - from, instruction.width());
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

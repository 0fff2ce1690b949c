package dev.espalier.simd.internal.fusion;

import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Kernel;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Runs a kernel on some of the columns of each of its blocks, such as an LSTM's four gates. */
public final class Narrowing {
  private final Kernel template;
  private final Map<Integer, Kernel> byWidth = new ConcurrentHashMap<>();

  private Narrowing(Kernel template) {
    this.template = template;
  }

  /** Null unless a column of a result depends only on the same column of each block. */
  static @Nullable Narrowing of(Kernel kernel) {
    int width = kernel.instructions().get(0).width();
    boolean inBlocks =
        kernel.stores().stream().allMatch(store -> store.column() % width == 0)
            && kernel.instructions().stream()
                .noneMatch(
                    line -> line instanceof Instruction.Load load && load.column() % width != 0);
    return inBlocks ? Resizer.resize(kernel, width).map(Narrowing::new).orElse(null) : null;
  }

  /** The width of a block. */
  public int block() {
    return template.instructions().get(0).width();
  }

  public Stage.Fused apply(Stage.Fused stage, int from, int to) {
    Kernel narrow =
        byWidth.computeIfAbsent(to - from, width -> Resizer.resize(template, width).orElseThrow());
    List<Matrix> operands =
        stage.operands().stream().map(each -> each.columns(from, each.columns())).toList();
    return new Stage.Fused(narrow, operands, stage.scalars());
  }
}

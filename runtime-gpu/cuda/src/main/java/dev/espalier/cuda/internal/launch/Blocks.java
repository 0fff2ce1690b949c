package dev.espalier.cuda.internal.launch;

import dev.espalier.api.Links;
import dev.espalier.api.runtime.Allocator;
import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.api.runtime.Stage;
import dev.espalier.cuda.internal.kernels.Parts;
import dev.espalier.cuda.internal.memory.Scratch;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The right-hand side of a product, not yet joined. With narrow weights in it, it is itself the
 * factor's storage: cuBLAS needs floats, so each call joins it anew in memory that it gives back.
 */
public record Blocks(List<Matrix> blocks, boolean transposed, boolean stacked) implements Buffer {
  public int depth() {
    return stacked ? blocks.stream().mapToInt(this::depth).sum() : depth(blocks.get(0));
  }

  public int columns() {
    return stacked ? columns(blocks.get(0)) : blocks.stream().mapToInt(this::columns).sum();
  }

  private int depth(Matrix block) {
    return transposed ? block.columns() : block.rows();
  }

  private int columns(Matrix block) {
    return transposed ? block.rows() : block.columns();
  }

  /** Room for {@link #join}. */
  public Matrix allocate(Allocator memory) {
    return memory.allocate(depth(), columns());
  }

  public void join(Matrix all, StageRunner stages, Scratch scratch) {
    int from = 0;
    for (Matrix block : blocks) {
      int to = from + (stacked ? depth(block) : columns(block));
      Matrix place = stacked ? all.rows(from, to) : all.columns(from, to);
      if (block.buffer().isNarrow() && !transposed) {
        widen(block, place, stages, scratch);
      } else {
        Matrix floats =
            block.buffer().isNarrow()
                ? widen(block, scratch.matrix(block.rows(), block.columns()), stages, scratch)
                : block;
        stages.run(Parts.copy(floats, place, transposed), place.rows(), scratch);
      }
      from = to;
    }
  }

  private static Matrix widen(Matrix block, Matrix target, StageRunner stages, Scratch scratch) {
    Links everyRow = Links.single(IntStream.range(0, block.rows()).toArray());
    stages.run(new Stage.Gather(block, everyRow, Reduction.SUM, target), 0, block.rows(), scratch);
    return target;
  }

  @Override
  public int size() {
    return depth() * columns();
  }

  /** The blocks are their owner's. */
  @Override
  public void close() {}
}

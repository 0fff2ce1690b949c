package dev.espalier.simd.internal.workers;

import dev.espalier.api.runtime.Matrix;
import dev.espalier.simd.internal.loops.Loops;
import dev.espalier.simd.internal.loops.Tiles;
import dev.espalier.simd.internal.memory.HeapBuffer;
import dev.espalier.simd.internal.threads.ThreadPool;

/** Shares an outer product among threads. */
public final class OuterProducts {
  private final Loops loops;
  private final ThreadPool threads;
  private final WorkerPool workers;

  public OuterProducts(Loops loops, ThreadPool threads, WorkerPool workers) {
    this.loops = loops;
    this.threads = threads;
    this.workers = workers;
  }

  /** The threads divide the depth if their partial sums would be small beside what they read. */
  public void run(Matrix left, Matrix right, Matrix target, boolean add) {
    long size = (long) target.rows() * target.columns();
    int parts = threads.parts(left.rows() * size, left.rows() / 2);
    if (parts > 1 && (long) left.rows() * (target.rows() + target.columns()) > 8L * parts * size) {
      byDepth(left, right, target, add, parts);
    } else {
      byBlocks(left, right, target, add);
    }
  }

  /** Each thread sums over its own rows, which are likely still in its cache, and the sums meet. */
  private void byDepth(Matrix left, Matrix right, Matrix target, boolean add, int parts) {
    Worker[] acquired = workers.acquire(parts);
    Matrix[] sums = new Matrix[parts];
    threads.run(
        parts,
        (part, all) -> {
          int from = ThreadPool.boundary(left.rows(), 2, part, parts);
          int to = ThreadPool.boundary(left.rows(), 2, part + 1, parts);
          sums[part] = part == 0 ? target : acquired[part].spare(target.rows(), target.columns());
          acquired[part]
              .products()
              .outer(left.rows(from, to), right.rows(from, to), sums[part], add && part == 0);
        });
    threads.run(
        parts,
        (part, all) -> {
          int end = ThreadPool.boundary(target.rows(), 2, part + 1, parts);
          for (int row = ThreadPool.boundary(target.rows(), 2, part, parts); row < end; row++) {
            for (int other = 1; other < parts; other++) {
              loops.accumulate(
                  HeapBuffer.array(sums[other]),
                  HeapBuffer.start(sums[other], row),
                  HeapBuffer.array(target),
                  HeapBuffer.start(target, row),
                  target.columns());
            }
          }
        });
    workers.release(acquired);
  }

  private void byBlocks(Matrix left, Matrix right, Matrix target, boolean add) {
    boolean byColumns = target.columns() >= target.rows();
    int count = byColumns ? target.columns() : target.rows();
    int step = byColumns ? loops.tiles().panelWidth() : Tiles.ROWS;
    workers.share(
        threads.parts((long) left.rows() * target.rows() * target.columns(), count / step),
        (worker, part, parts) -> {
          int from = ThreadPool.boundary(count, step, part, parts);
          int to = ThreadPool.boundary(count, step, part + 1, parts);
          if (byColumns) {
            worker.products().outer(left, right.columns(from, to), target.columns(from, to), add);
          } else {
            worker.products().outer(left.columns(from, to), right, target.rows(from, to), add);
          }
        });
  }
}

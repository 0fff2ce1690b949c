package dev.espalier.simd.internal.workers;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.runtime.BlockAttention;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.simd.internal.loops.Loops;
import dev.espalier.simd.internal.products.Panels;
import dev.espalier.simd.internal.threads.ThreadPool;

/** Deals the heads of all sequences out among the threads. No bit depends on who gets which. */
public final class SharedAttention implements BlockAttention {
  /** What the softmax of one score costs, in multiply-adds. */
  private static final int SOFTMAX = 64;

  private final Loops loops;
  private final ThreadPool threads;
  private final WorkerPool workers;
  private final Panels panels;

  public SharedAttention(Loops loops, ThreadPool threads, WorkerPool workers) {
    this.loops = loops;
    this.threads = threads;
    this.workers = workers;
    // Each thread packs for itself.
    panels = new Panels(loops.tiles().panelWidth(), new ThreadPool(1));
  }

  @Override
  public void forward(Operands operands, AttentionMask mask, int heads, Matrix target) {
    forEachHead(
        operands,
        mask,
        heads,
        (attention, sequence, head) ->
            attention.forward(BlockAttention.block(target, mask.queries(), sequence, head, heads)));
  }

  @Override
  public void backward(
      Operands operands, AttentionMask mask, int heads, Matrix gradient, Operands targets) {
    forEachHead(
        operands,
        mask,
        heads,
        (attention, sequence, head) ->
            attention.backward(
                BlockAttention.block(gradient, mask.queries(), sequence, head, heads),
                targets.block(mask, sequence, head, heads)));
  }

  @FunctionalInterface
  private interface Job {
    void run(AttentionHead attention, int sequence, int head);
  }

  private void forEachHead(Operands operands, AttentionMask mask, int heads, Job job) {
    long pairs = 0;
    for (int i = 0; i < mask.keys().sequences(); i++) {
      pairs +=
          (long) Math.max(mask.queries().length(i), CostModel.FEW_ROWS) * mask.keys().length(i);
    }
    long work = pairs * (operands.keys().columns() + operands.values().columns() + SOFTMAX * heads);
    int blocks = mask.keys().sequences() * heads;
    workers.share(
        threads.parts(work, blocks),
        (worker, part, parts) -> {
          for (int block = part; block < blocks; block += parts) {
            int sequence = block / heads;
            int head = block % heads;
            Operands own = operands.block(mask, sequence, head, heads);
            job.run(
                new AttentionHead(
                    loops, panels, worker, own, place -> mask.visible(sequence, place)),
                sequence,
                head);
          }
        });
  }
}

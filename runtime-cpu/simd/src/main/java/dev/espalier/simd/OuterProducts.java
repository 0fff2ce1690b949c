package dev.espalier.simd;

import dev.espalier.api.runtime.Matrix;

/** Shares an outer product among threads. */
final class OuterProducts {
  private final Loops loops;
  private final Team team;
  private final Workers workers;

  OuterProducts(Loops loops, Team team, Workers workers) {
    this.loops = loops;
    this.team = team;
    this.workers = workers;
  }

  /** The threads divide the depth if their partial sums would be small beside what they read. */
  void run(Matrix left, Matrix right, Matrix target, boolean add) {
    long size = (long) target.rows() * target.columns();
    int parts = team.parts(left.rows() * size, left.rows() / 2);
    if (parts > 1 && (long) left.rows() * (target.rows() + target.columns()) > 8L * parts * size) {
      byDepth(left, right, target, add, parts);
    } else {
      byBlocks(left, right, target, add);
    }
  }

  /** Each thread sums over its own rows, which are likely still in its cache, and the sums meet. */
  private void byDepth(Matrix left, Matrix right, Matrix target, boolean add, int parts) {
    Worker[] hired = workers.hire(parts);
    Matrix[] sums = new Matrix[parts];
    team.run(
        parts,
        (part, all) -> {
          int from = Team.boundary(left.rows(), 2, part, parts);
          int to = Team.boundary(left.rows(), 2, part + 1, parts);
          sums[part] = part == 0 ? target : hired[part].spare(target.rows(), target.columns());
          hired[part]
              .products()
              .outer(left.rows(from, to), right.rows(from, to), sums[part], add && part == 0);
        });
    team.run(
        parts,
        (part, all) -> {
          int end = Team.boundary(target.rows(), 2, part + 1, parts);
          for (int row = Team.boundary(target.rows(), 2, part, parts); row < end; row++) {
            for (int other = 1; other < parts; other++) {
              loops.accumulate(
                  Floats.array(sums[other]),
                  Floats.start(sums[other], row),
                  Floats.array(target),
                  Floats.start(target, row),
                  target.columns());
            }
          }
        });
    workers.release(hired);
  }

  private void byBlocks(Matrix left, Matrix right, Matrix target, boolean add) {
    boolean byColumns = target.columns() >= target.rows();
    int count = byColumns ? target.columns() : target.rows();
    int step = byColumns ? loops.tiles().panelWidth() : Tiles.ROWS;
    workers.share(
        team.parts((long) left.rows() * target.rows() * target.columns(), count / step),
        (worker, part, parts) -> {
          int from = Team.boundary(count, step, part, parts);
          int to = Team.boundary(count, step, part + 1, parts);
          if (byColumns) {
            worker.products().outer(left, right.columns(from, to), target.columns(from, to), add);
          } else {
            worker.products().outer(left.columns(from, to), right, target.rows(from, to), add);
          }
        });
  }
}

package dev.espalier.cuda.internal.launch;

import dev.espalier.api.Links;
import dev.espalier.api.runtime.Levels;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.cuda.internal.kernels.FusedCode;
import dev.espalier.cuda.internal.kernels.FusedCodeCache;
import dev.espalier.cuda.internal.kernels.Part;
import dev.espalier.cuda.internal.kernels.Parts;
import dev.espalier.cuda.internal.memory.Scratch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Runs the engine's stages in as few launches as it can. */
public final class StageRunner {
  @FunctionalInterface
  private interface Step {
    void run(int from, int to);
  }

  private final Launcher launcher;
  private final Products products;
  private final FusedCodeCache translations = new FusedCodeCache();

  public StageRunner(Launcher launcher, Products products) {
    this.launcher = launcher;
    this.products = products;
  }

  public void run(Part part, int rows, Scratch scratch) {
    new RowKernel(List.of(part), launcher, scratch).run(0, rows);
  }

  public void run(Stage stage, int from, int to, Scratch scratch) {
    if (from < to) {
      Call call = new Call(to - from, scratch);
      call.steps(List.of(stage)).get(0).run(from, to);
      call.addTotals();
    }
  }

  /** Without a product, the whole loop is one launch. */
  public void sweep(List<Stage> stages, Levels levels, Scratch scratch) {
    int rows =
        IntStream.range(0, levels.count())
            .map(level -> levels.to(level) - levels.from(level))
            .sum();
    if (rows == 0 || stages.isEmpty()) {
      return;
    }
    Call call = new Call(Math.max(rows, levels.groups()), scratch);
    if (stages.stream().noneMatch(Stage.Product.class::isInstance)) {
      call.kernel(stages).walk(levels.groups(), scratch.links(rowsOfGroups(levels)));
    } else {
      List<Step> steps = call.steps(stages);
      for (int level = 0; level < levels.count(); level++) {
        for (Step step : steps) {
          step.run(levels.from(level), levels.to(level));
        }
      }
    }
    call.addTotals();
  }

  private static Links rowsOfGroups(Levels levels) {
    int[] rows =
        IntStream.range(0, levels.count())
            .flatMap(level -> IntStream.range(levels.from(level), levels.to(level)))
            .toArray();
    return Links.pairs(Arrays.stream(rows).map(levels::group).toArray(), rows, levels.groups());
  }

  /** Binds stages once for all their launches, and sums their totals once after the last. */
  private final class Call implements Stage.Visitor<Part> {
    private final int slots;
    private final Scratch scratch;
    private final List<Part> totals = new ArrayList<>();

    /** No launch will cover more than so many rows or groups. */
    Call(int most, Scratch scratch) {
      this.slots = Math.min(most, RowKernel.SLOTS_WITH_MEMORY);
      this.scratch = scratch;
    }

    /** Each product is a step, and so is all that lies between two of them. */
    List<Step> steps(List<Stage> stages) {
      List<Step> steps = new ArrayList<>();
      int start = 0;
      for (int i = 0; i < stages.size(); i++) {
        if (stages.get(i) instanceof Stage.Product product) {
          Matrix right = floats(product.right().storage());
          steps.add(
              (from, to) ->
                  products.multiply(
                      product.left().rows(from, to),
                      false,
                      right,
                      product.target().rows(from, to),
                      false));
          start = i + 1;
        } else if (i + 1 == stages.size() || stages.get(i + 1) instanceof Stage.Product) {
          steps.add(kernel(stages.subList(start, i + 1))::run);
        }
      }
      return steps;
    }

    private Matrix floats(Matrix storage) {
      if (storage.buffer() instanceof Blocks blocks) {
        Matrix all = blocks.allocate(scratch::matrix);
        blocks.join(all, StageRunner.this, scratch);
        return all;
      }
      return storage;
    }

    RowKernel kernel(List<Stage> stages) {
      return new RowKernel(
          stages.stream().map(stage -> stage.accept(this)).toList(), launcher, scratch);
    }

    void addTotals() {
      totals.forEach(total -> run(total, 1, scratch));
    }

    @Override
    public Part product(Stage.Product product) {
      throw new IllegalArgumentException("a product goes to cuBLAS, and is no part of a kernel");
    }

    @Override
    public Part gather(Stage.Gather gather) {
      return Parts.gather(gather, scratch.links(gather.links()));
    }

    @Override
    public Part mix(Stage.Mix mix) {
      return Parts.mix(mix, scratch.links(mix.links()));
    }

    @Override
    public Part dots(Stage.Dots dots) {
      return Parts.dots(dots, scratch.links(dots.links()));
    }

    @Override
    public Part fused(Stage.Fused stage) {
      FusedCode code = translations.of(stage.kernel());
      if (code.slotColumns() == 0) {
        return code.bind(stage, null);
      }
      Matrix memory = scratch.zeros(slots, code.slotColumns());
      for (FusedCode.Total total : code.totals()) {
        totals.add(
            Parts.total(
                memory.columns(total.slotColumn(), total.slotColumn() + total.width()),
                stage
                    .operands()
                    .get(total.operand())
                    .columns(total.column(), total.column() + total.width())));
      }
      return code.bind(stage, memory);
    }
  }
}

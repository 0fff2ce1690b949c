package dev.espalier.testkit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.Elementwise;
import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.runtime.BlockAttention;
import dev.espalier.api.runtime.BlockAttention.Operands;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Kernel;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.NarrowWeights;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.api.runtime.Stage;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import dev.espalier.testkit.internal.runtimes.Oracle;
import dev.espalier.testkit.internal.runtimes.RaggedLevels;
import dev.espalier.testkit.internal.runtimes.RandomKernel;
import dev.espalier.testkit.internal.runtimes.Workbench;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What every {@link TensorRuntime} must do: agree with ND4J in 64 bits, at awkward sizes, on one to
 * three threads, and touch nothing outside its target. Extend it and implement {@link #runtime}.
 */
public abstract class RuntimeSuite {
  /** Below, across and beyond the usual vectors and tiles, and one size that they all divide. */
  private static final List<Integer> SIZES = List.of(1, 7, 17, 63, 64, 257);

  /** Their squares still fit in 32 bits. */
  private static final double[] EXTREMES =
      DoubleStream.of(
              0, 0x1p-20, 0.5, 1, 9, 30, 80, 100, 0x1p60, Double.POSITIVE_INFINITY, Double.NaN)
          .flatMap(value -> DoubleStream.of(value, -value))
          .toArray();

  /** What sums of a few hundred terms may lose. */
  private static final double SUMS = 1e-4;

  private static final int SOURCES = 9;

  protected abstract TensorRuntime runtime(Threads threads);

  @ParameterizedTest
  @EnumSource(Elementwise.class)
  protected void elementwiseOperations(Elementwise operation) {
    assumeDeclared(operation);
    atEverySize(
        operation.toString(),
        1e-6,
        (bench, rows, width) ->
            run(
                bench,
                apply(
                    operation,
                    bench.input(rows, width),
                    bench.input(rows, width),
                    bench.output(rows, width)),
                rows));
  }

  @ParameterizedTest
  @EnumSource(Elementwise.class)
  protected void elementwiseOperationsOnExtremeArguments(Elementwise operation) {
    assumeDeclared(operation);
    int count = EXTREMES.length;
    double[] a = IntStream.range(0, count * count).mapToDouble(i -> EXTREMES[i % count]).toArray();
    double[] b = IntStream.range(0, count * count).mapToDouble(i -> EXTREMES[i / count]).toArray();
    try (Oracle oracle = oracle()) {
      oracle.compare(
          operation.toString(),
          true,
          1e-15,
          bench ->
              run(
                  bench,
                  apply(
                      operation,
                      bench.input(count, count, a),
                      bench.input(count, count, b),
                      bench.output(count, count)),
                  count));
    }
  }

  @ParameterizedTest
  @EnumSource(Reduction.class)
  protected void reductions(Reduction reduction) {
    atEverySize(
        reduction.toString(),
        SUMS,
        (bench, rows, width) ->
            run(bench, reduce(reduction, bench.input(rows, width), bench.output(rows, 1)), rows));
  }

  /** Row i of a negative matrix has one value that is not finite, in column i. */
  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  protected void aValueThatIsNotFiniteSpreadsWhereItShould(double odd) {
    try (Oracle oracle = oracle()) {
      for (int size : List.of(1, 7, 17, 63)) {
        double[] values =
            IntStream.range(0, size * size)
                .mapToDouble(i -> i % (size + 1) == 0 ? odd : -1 - i % 3)
                .toArray();
        oracle.compare(
            odd + " in " + size + " rows",
            false,
            SUMS,
            bench -> {
              Matrix source = bench.input(size, size, values);
              Links halves =
                  Links.grouping(IntStream.range(0, size).map(row -> row % 2).toArray(), 2);
              for (Reduction reduction : Reduction.values()) {
                run(bench, reduce(reduction, source, bench.output(size, 1)), size);
                run(bench, new Stage.Gather(source, halves, reduction, bench.output(2, size)), 2);
              }
              Factor factor = bench.prepare(List.of(bench.input(size, size)), false, false);
              run(bench, new Stage.Product(source, factor, bench.output(size, size)), size);
            });
      }
    }
  }

  @Test
  protected void fusedProgramsOnSomeOfTheRows() {
    Set<Elementwise> operations = declaredOperations();
    atEverySize(
        "a random kernel",
        5 * SUMS,
        (bench, rows, width) -> {
          Stage stage =
              RandomKernel.on(bench, rows + 3, width, 1000L * rows + width, operations, false);
          bench.runtime.run(stage, 2, rows + 2);
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 17, 63, 257})
  protected void products(int depth) {
    atEverySize(
        "a product of depth " + depth,
        SUMS,
        (bench, rows, width) -> {
          Factor factor = bench.prepare(List.of(bench.input(depth, width)), false, false);
          bench.runtime.run(
              new Stage.Product(
                  bench.input(rows + 2, depth), factor, bench.output(rows + 2, width)),
              1,
              rows + 1);
        });
  }

  @ParameterizedTest
  @CsvSource({"false, false", "false, true", "true, false", "true, true"})
  protected void productsWithJoinedFactors(boolean transposed, boolean stacked) {
    atEverySize(
        "a joined factor",
        SUMS,
        (bench, own, common) -> {
          List<Matrix> blocks =
              Stream.of(own, 5, 16)
                  .map(
                      size ->
                          transposed == stacked
                              ? bench.input(common, size)
                              : bench.input(size, common))
                  .toList();
          Factor factor = bench.prepare(blocks, transposed, stacked);
          run(
              bench,
              new Stage.Product(
                  bench.input(7, factor.depth()), factor, bench.output(7, factor.columns())),
              7);
        });
  }

  /** Alone, joined in each way, beside ordinary weights, and gathered. */
  @ParameterizedTest
  @EnumSource(NarrowWeights.Storage.class)
  protected void narrowWeights(NarrowWeights.Storage storage) {
    try (Oracle oracle = oracle()) {
      for (int width : List.of(7, 64, 257)) {
        oracle.compare(
            storage + " at a width of " + width,
            width == 64,
            SUMS,
            bench -> {
              Matrix block = bench.narrow(storage, 17, width);
              for (boolean transposed : List.of(false, true)) {
                multiply(bench, bench.prepare(List.of(block), transposed, false));
                for (Matrix other :
                    List.of(bench.narrow(storage, 17, width), bench.input(17, width))) {
                  multiply(bench, bench.prepare(List.of(block, other), transposed, false));
                  multiply(bench, bench.prepare(List.of(block, other), transposed, true));
                }
              }
              for (Reduction reduction : Reduction.values()) {
                run(
                    bench,
                    new Stage.Gather(block, randomLinks(17), reduction, bench.output(17, width)),
                    17);
              }
            });
      }
    }
  }

  private static void multiply(Workbench bench, Factor factor) {
    Stage stage =
        new Stage.Product(
            bench.input(16, factor.depth()), factor, bench.output(16, factor.columns()));
    bench.runtime.run(stage, 0, 1);
    bench.runtime.run(stage, 2, 16);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 17, 63, 257})
  protected void outerProducts(int terms) {
    atEverySize(
        "an outer product of " + terms + " terms",
        SUMS,
        (bench, rows, width) -> {
          Matrix left = bench.input(terms, rows);
          Matrix right = bench.input(terms, width);
          bench.runtime.outerProduct(left, right, bench.output(rows, width), false);
          bench.runtime.outerProduct(left, right, bench.total(rows, width), true);
        });
  }

  @ParameterizedTest
  @EnumSource(Reduction.class)
  protected void gathers(Reduction reduction) {
    atEverySize(
        "a gather",
        SUMS,
        (bench, rows, width) -> {
          Links links = randomLinks(rows);
          run(
              bench,
              new Stage.Gather(
                  bench.input(SOURCES, width), links, reduction, bench.output(rows, width)),
              rows);
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  protected void productsAlongLinks(int heads) {
    atEverySize(
        "attention with " + heads + " heads",
        SUMS,
        (bench, rows, width) -> {
          Links links = randomLinks(rows);
          int columns = heads * width;
          Matrix linked = bench.input(SOURCES, columns);
          run(
              bench,
              new Stage.Mix(linked, links, bench.input(rows, heads), bench.output(rows, columns)),
              rows);
          run(
              bench,
              new Stage.Dots(bench.input(rows, columns), linked, links, bench.output(rows, heads)),
              rows);
        });
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "16, 1", "19, 1", "3, 5", "2, 16", "3, 19"})
  protected void repeatsAndFolds(int times, int run) {
    assumeDeclared(Instruction.Repeat.class, Instruction.Fold.class);
    try (Oracle oracle = oracle()) {
      for (int runs : List.of(1, 7, 16)) {
        int narrow = runs * run;
        int wide = narrow * times;
        oracle.compare(
            runs + " runs of " + run + ", " + times + " times",
            runs == 7,
            SUMS,
            bench -> {
              across(bench, 17, narrow, new Instruction.Repeat(0, times, run, wide));
              across(bench, 17, wide, new Instruction.Fold(0, times, run, narrow));
            });
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  protected void scans(boolean reversed) {
    assumeDeclared(Instruction.Scan.class);
    atEverySize(
        "a scan",
        SUMS,
        (bench, rows, width) ->
            across(bench, rows, width, new Instruction.Scan(0, reversed, width)));
  }

  @Test
  protected void fusedProgramsAcrossColumns() {
    assumeDeclared(Instruction.Repeat.class, Instruction.Fold.class, Instruction.Scan.class);
    Set<Elementwise> operations = declaredOperations();
    try (Oracle oracle = oracle()) {
      for (int width : SIZES) {
        // Narrow kernels run on more rows than a GPU has slots for.
        int rows = width < 10 ? 300 : 17;
        oracle.compare(
            "a random kernel of width " + width,
            false,
            5 * SUMS,
            bench ->
                run(bench, RandomKernel.on(bench, rows, width, width, operations, true), rows));
      }
    }
  }

  /** Sequences from one row to several tiles, some of them with more keys than queries. */
  @ParameterizedTest
  @CsvSource({"false, 1, 1, 7", "true, 3, 7, 1", "false, 2, 32, 65", "true, 2, 65, 32"})
  protected void attentionOnBlocks(boolean causal, int heads, int keyWidth, int valueWidth) {
    try (TensorRuntime runtime = runtime(new Threads(1))) {
      assumeTrue(runtime.attention().isPresent(), "the runtime has no attention of its own");
    }
    AttentionMask mask =
        new AttentionMask(Packing.of(1, 7, 1, 200, 17), Packing.of(1, 7, 64, 200, 257), causal);
    Function<BiFunction<Integer, Integer, Matrix>, Operands> operands =
        matrix ->
            new Operands(
                matrix.apply(mask.queries().rows(), heads * keyWidth),
                matrix.apply(mask.keys().rows(), heads * keyWidth),
                matrix.apply(mask.keys().rows(), heads * valueWidth));
    try (Oracle oracle = oracle()) {
      oracle.compare(
          "attention",
          heads == 2 && causal,
          SUMS,
          bench -> {
            BlockAttention attention = bench.runtime.attention().orElseThrow();
            Operands given = operands.apply(bench::input);
            int rows = mask.queries().rows();
            int width = heads * valueWidth;
            attention.forward(given, mask, heads, bench.output(rows, width));
            attention.backward(
                given, mask, heads, bench.input(rows, width), operands.apply(bench::output));
          });
    }
  }

  @Test
  protected void scatters() {
    atEverySize(
        "a scatter",
        1e-6,
        (bench, rows, width) -> {
          int[] places = IntStream.range(0, rows).map(row -> 2 * (rows - row) - 1).toArray();
          Matrix source = bench.input(rows, width);
          bench.runtime.scatter(source, places, bench.total(2 * rows, width), false);
          bench.runtime.scatter(source, places, bench.total(2 * rows, width), true);
        });
  }

  @Test
  protected void masks() {
    atEverySize(
        "a mask",
        0,
        (bench, rows, width) -> {
          Matrix flat = bench.output(1, rows * width);
          bench.runtime.mask(
              Matrix.dense(flat.buffer(), flat.offset(), rows, width), 0.3, rows - width);
        });
  }

  /** h = tanh(h' + x)·W over sequences, where h' is the step before. */
  @Test
  protected void sweeps() {
    assumeDeclared(Elementwise.TANH);
    atEverySize(
        "a sweep",
        SUMS,
        (bench, sequences, width) -> {
          RaggedLevels levels = new RaggedLevels(Math.min(sequences, 33));
          int rows = levels.previous().rows();
          Matrix before = bench.output(rows, width);
          Matrix inner = bench.output(rows, width);
          Matrix state = bench.output(rows, width);
          List<Instruction> lines =
              List.of(
                  new Instruction.Load(0, 0, width),
                  new Instruction.Load(1, 0, width),
                  new Instruction.Apply(Elementwise.ADD, List.of(0, 1), width),
                  new Instruction.Apply(Elementwise.TANH, List.of(2), width),
                  new Instruction.Constant(1 / Math.sqrt(width), width),
                  new Instruction.Apply(Elementwise.MULTIPLY, List.of(3, 4), width));
          Kernel kernel =
              new Kernel(
                  lines, List.of(new Kernel.Store(5, 2, 0), new Kernel.Store(3, 3, 0)), Set.of(3));
          List<Matrix> operands =
              List.of(before, bench.input(rows, width), inner, bench.total(1, width));
          bench.runtime.sweep(
              List.of(
                  new Stage.Gather(state, levels.previous(), Reduction.SUM, before),
                  new Stage.Fused(kernel, operands, List.of()),
                  new Stage.Product(
                      inner,
                      bench.prepare(List.of(bench.input(width, width)), false, false),
                      state)),
              levels);
        });
  }

  @FunctionalInterface
  private interface Job {
    void run(Workbench bench, int rows, int width);
  }

  /** Every pair of sizes, with dense and strided matrices in a chequered pattern. */
  private void atEverySize(String what, double absolute, Job job) {
    try (Oracle oracle = oracle()) {
      for (int rows : SIZES) {
        for (int width : SIZES) {
          boolean dense = (SIZES.indexOf(rows) + SIZES.indexOf(width)) % 2 == 1;
          oracle.compare(
              what + " at " + rows + " by " + width,
              dense,
              absolute,
              bench -> job.run(bench, rows, width));
        }
      }
    }
  }

  private Set<Elementwise> declaredOperations() {
    try (TensorRuntime runtime = runtime(new Threads(1))) {
      return runtime.operations();
    }
  }

  /** The engine never sends a runtime an operation that it does not declare. */
  private void assumeDeclared(Elementwise operation) {
    assumeTrue(
        declaredOperations().contains(operation), "the runtime does not declare " + operation);
  }

  private void assumeDeclared(Class<?>... kinds) {
    try (TensorRuntime runtime = runtime(new Threads(1))) {
      for (Class<?> kind : kinds) {
        assumeTrue(
            runtime.optionalInstructions().contains(kind),
            "the runtime does not declare " + kind.getSimpleName());
      }
    }
  }

  private Oracle oracle() {
    return new Oracle(Stream.of(1, 2, 3).map(Threads::new).map(this::runtime).toList());
  }

  /** As many links as rows, so that some rows have none and some have several. */
  private static Links randomLinks(int rows) {
    SplittableRandom random = new SplittableRandom(rows);
    return Links.pairs(
        random.ints(rows, 0, rows).toArray(), random.ints(rows, 0, SOURCES).toArray(), rows);
  }

  private static void run(Workbench bench, Stage stage, int rows) {
    bench.runtime.run(stage, 0, rows);
  }

  private static Stage apply(Elementwise operation, Matrix a, Matrix b, Matrix target) {
    int width = a.columns();
    List<Instruction> lines =
        List.of(
            new Instruction.Load(0, 0, width),
            new Instruction.Load(1, 0, width),
            new Instruction.Apply(operation, List.of(0, 1).subList(0, operation.arity()), width));
    return new Stage.Fused(
        new Kernel(lines, List.of(new Kernel.Store(2, 2, 0)), Set.of()),
        List.of(a, b, target),
        List.of());
  }

  private static Stage reduce(Reduction reduction, Matrix source, Matrix target) {
    return single(new Instruction.Reduce(reduction, 0), source, target);
  }

  private static void across(Workbench bench, int rows, int width, Instruction line) {
    run(bench, single(line, bench.input(rows, width), bench.output(rows, line.width())), rows);
  }

  /** Loads the source as line 0, and stores what the given line makes of it. */
  private static Stage single(Instruction line, Matrix source, Matrix target) {
    List<Instruction> lines = List.of(new Instruction.Load(0, 0, source.columns()), line);
    return new Stage.Fused(
        new Kernel(lines, List.of(new Kernel.Store(1, 1, 0)), Set.of()),
        List.of(source, target),
        List.of());
  }
}

package dev.espalier.api.runtime;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Elementwise;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Does the arithmetic. Several threads may call it at once, on memory that they do not share or
 * only read. The same calls with the same thread count give the same bits.
 *
 * <p>Its {@code @Inject} constructor may ask for {@link Threads} and its option record. It throws
 * {@link BadInputException}, with the cause and the remedy, if it cannot run on this machine.
 */
public interface TensorRuntime extends AutoCloseable {
  /** How many values {@link #draw} can take. */
  int DRAWS = 1 << 24;

  /**
   * The operations that its kernels may hold. The engine rewrites any other in terms of these,
   * which must include {@code ADD}, {@code MULTIPLY}, {@code DIVIDE}, {@code MAX}, {@code GREATER},
   * {@code SQRT}, {@code EXP} and {@code LOG}. The default never grows, so a runtime is not sent an
   * operation that is newer than itself.
   */
  default Set<Elementwise> operations() {
    return EnumSet.range(Elementwise.NEGATE, Elementwise.TANH_SLOPE);
  }

  /**
   * Which of {@link Instruction.Repeat}, {@link Instruction.Fold} and {@link Instruction.Scan} its
   * kernels may hold. The engine rewrites the others in the kinds that every runtime must have.
   */
  default Set<Class<? extends Instruction>> optionalInstructions() {
    return Set.of();
  }

  /** Its attention on dense blocks. Without one, the engine attends along links. */
  default Optional<BlockAttention> attention() {
    return Optional.empty();
  }

  /** Returns memory with arbitrary contents. */
  Buffer allocate(int size);

  /** Copies values in, row by row. */
  void write(double[] values, Matrix target);

  /** The same, from the floats that remain in a buffer, whose position it leaves alone. */
  default void write(FloatBuffer values, Matrix target) {
    double[] wide = new double[values.remaining()];
    Arrays.setAll(wide, i -> values.get(values.position() + i));
    write(wide, target);
  }

  /**
   * Keeps weights as narrow as they are, in a buffer that says it {@link Buffer#isNarrow}. Rows and
   * columns of it then appear only among the blocks of {@link #prepare}, perhaps beside ordinary
   * ones, and as the source of a {@link Stage.Gather} outside a sweep. A runtime that returns
   * nothing is given the widened weights by {@link #write}.
   */
  default Optional<Buffer> hold(NarrowWeights weights) {
    return Optional.empty();
  }

  /** Copies values out, row by row. */
  double[] read(Matrix source);

  /**
   * Prepares a right-hand side: the blocks joined side by side, or one below the other if {@code
   * stacked}, each of them first transposed if {@code transposed}. The blocks stay unchanged for as
   * long as the result is used, so it may be a view of them.
   */
  Factor prepare(List<Matrix> blocks, boolean transposed, boolean stacked, Allocator memory);

  /** Runs a stage on rows {@code from} (inclusive) to {@code to} (exclusive). */
  void run(Stage stage, int from, int to);

  /**
   * Among how many threads {@link #sweep} will divide whole groups. The caller then lays that many
   * shards of about equal rows one after another, each with levels of its own, so that a thread
   * finds the same rows in every stage.
   *
   * @param weights how many the step's products read
   */
  default int shards(long weights, int groups) {
    return 1;
  }

  /**
   * Whether a step with no product in it, on a state this wide, runs best one row at a time. The
   * caller then leaves the rows where they lie, and makes each a level.
   */
  default boolean sweepsRowByRow(int width) {
    return false;
  }

  /** Runs the stages, in order, on each level in turn. Override it to take over the whole loop. */
  default void sweep(List<Stage> stages, Levels levels) {
    for (int level = 0; level < levels.count(); level++) {
      for (Stage stage : stages) {
        run(stage, levels.from(level), levels.to(level));
      }
    }
  }

  /**
   * The same, for a runtime that can make use of knowing which matrices are temporary: each of
   * their rows is read only in the level that wrote it, so one level may take the memory of
   * another.
   */
  default void sweep(List<Stage> stages, Levels levels, List<Matrix> temporaries) {
    sweep(stages, levels);
  }

  /** target = leftᵀ × right, or target += that: [n, k]ᵀ × [n, m] → [k, m]. */
  void outerProduct(Matrix left, Matrix right, Matrix target, boolean add);

  /** Writes or adds row i of the source to row {@code rows[i]} of the target. No row repeats. */
  void scatter(Matrix source, int[] rows, Matrix target, boolean add);

  /**
   * Fills a dense matrix with a dropout mask: 0 with the given probability, else 1 / (1 -
   * probability). Every runtime must draw the very mask that this default draws.
   */
  default void mask(Matrix target, double probability, int seed) {
    int threshold = (int) (probability * DRAWS);
    double[] values = new double[target.rows() * target.columns()];
    for (int i = 0; i < values.length; i++) {
      values[i] = draw(seed, i) < threshold ? 0 : 1 / (1 - probability);
    }
    write(values, target);
  }

  /** MurmurHash3's finaliser over a Weyl sequence, so that each element can be drawn by itself. */
  static int draw(int seed, int element) {
    int bits = seed + element * 0x9E3779B9;
    bits = (bits ^ (bits >>> 16)) * 0x85EBCA6B;
    bits = (bits ^ (bits >>> 13)) * 0xC2B2AE35;
    return bits >>> 8;
  }

  @Override
  void close();
}

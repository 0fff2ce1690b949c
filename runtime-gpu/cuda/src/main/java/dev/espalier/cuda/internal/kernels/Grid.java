package dev.espalier.cuda.internal.kernels;

/**
 * The shape of a launch. A block has {@code slots} teams of {@code lanes} threads. A team takes a
 * row at a time, and its lanes share the columns with those of {@code columnBlocks} other blocks.
 */
public record Grid(int rowBlocks, int columnBlocks, int lanes, int slots) {
  /** A block of this many fits in the registers of every GPU, whatever the kernel. */
  public static final int BLOCK = 256;

  private static final int WARP = 32;
  private static final int MAX_COLUMN_BLOCKS = 65_535;

  /**
   * Covers so many rows at once.
   *
   * @param barriers whether the threads of a row wait for each other, and so must be a whole block
   */
  public static Grid of(int rows, int width, boolean barriers) {
    int lanes = powerOfTwo(width, BLOCK);
    if (barriers) {
      return new Grid(rows, 1, Math.max(WARP, lanes), 1);
    }
    int slots = powerOfTwo(rows, BLOCK / lanes);
    return new Grid(
        blocks(rows, slots), Math.min(MAX_COLUMN_BLOCKS, blocks(width, lanes)), lanes, slots);
  }

  private static int powerOfTwo(int atLeast, int limit) {
    return Integer.highestOneBit(2 * Math.max(1, Math.min(atLeast, limit)) - 1);
  }

  private static int blocks(int count, int size) {
    return (count - 1) / size + 1;
  }
}

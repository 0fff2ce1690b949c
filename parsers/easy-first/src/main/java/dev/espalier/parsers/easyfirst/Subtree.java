package dev.espalier.parsers.easyfirst;

/** One stage in the growth of a subtree: the row of {@link Subtrees} for each of its sides. */
record Subtree(int left, int right) {
  int row(Side side) {
    return side == Side.LEFT ? left : right;
  }

  Subtree with(Side side, int row) {
    return side == Side.LEFT ? new Subtree(row, right) : new Subtree(left, row);
  }
}

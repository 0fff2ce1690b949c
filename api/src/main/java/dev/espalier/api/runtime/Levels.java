package dev.espalier.api.runtime;

/**
 * Rows in an order in which they can be computed: the rows of a level follow one another, and
 * depend only on levels that run before it.
 */
public interface Levels {
  int count();

  /** The first row of the level that runs in the given place. */
  int from(int level);

  /** The row after its last. */
  int to(int level);

  /** The number of groups: sets of rows, such as one sequence, that depend on no others. */
  int groups();

  /** The group of a row. Within a level, rows are sorted by group. */
  int group(int row);
}

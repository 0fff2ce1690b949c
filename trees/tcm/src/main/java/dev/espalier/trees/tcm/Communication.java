package dev.espalier.trees.tcm;

import dev.espalier.api.Forest;
import dev.espalier.api.Tensor;

/** An exchange between each node, its children and its parent. */
interface Communication {
  /** [nodes, width] → [nodes, width], in the rows of the forest. */
  Tensor run(Tensor nodes, Forest forest);
}

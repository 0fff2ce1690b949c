package dev.espalier.benchmarks;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.index.NDIndex;
import ai.djl.nn.Activation;
import ai.djl.nn.core.Linear;
import dev.espalier.api.Forest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The binary tree LSTM as array operations. A node's state is one row, [h; c]. */
final class TorchTrees {
  private static final List<String> GATES =
      List.of("input", "forget-left", "forget-right", "output", "candidate");

  private final NDArray wordWeight;
  private final NDArray wordBias;
  private final NDArray gateWeight;
  private final NDArray gateBias;

  private TorchTrees(TorchWorkload weights) {
    wordWeight = weights.variable(weights.get("word.weight").transpose());
    wordBias = weights.variable(weights.get("word.bias").flatten());
    gateWeight = weights.variable(weights.joined(GATES, "weight").transpose());
    gateBias = weights.variable(weights.joined(GATES, "bias").flatten());
  }

  /** One node at a time, apart from the words' projection. */
  static UnaryOperator<NDArray> treeByTree(TorchWorkload weights) {
    TorchTrees model = new TorchTrees(weights);
    Forest forest = new Forest(weights.inputs.trees());
    int[] lefts = forest.child(0);
    int[] rights = forest.child(1);
    return tokens -> {
      NDList states = model.leaves(tokens).split(forest.words().rows());
      for (int row = states.size(); row < forest.rows(); row++) {
        states.add(model.compose(states.get(lefts[row]), states.get(rights[row])));
      }
      return outputs(NDArrays.concat(states));
    };
  }

  /** All the phrases of one height together, with the levels worked out beforehand. */
  static UnaryOperator<NDArray> levelByLevel(TorchWorkload weights) {
    TorchTrees model = new TorchTrees(weights);
    List<NDArray> levels =
        levels(new Forest(weights.inputs.trees())).stream().map(weights.manager::create).toList();
    return tokens -> {
      NDArray states = model.leaves(tokens);
      for (NDArray children : levels) {
        NDList sides = states.get(new NDIndex("{}", children)).split(2);
        states = states.concat(model.compose(sides.get(0), sides.get(1)));
      }
      return outputs(states);
    };
  }

  /** For each level, where its left and then its right children lie among the levels below. */
  private static List<long[]> levels(Forest forest) {
    int[] lefts = forest.child(0);
    int[] rights = forest.child(1);
    int[] heights = new int[forest.rows()];
    Map<Integer, List<Integer>> byHeight = new TreeMap<>();
    for (int row = forest.words().rows(); row < forest.rows(); row++) {
      heights[row] = 1 + Math.max(heights[lefts[row]], heights[rights[row]]);
      byHeight.computeIfAbsent(heights[row], unused -> new ArrayList<>()).add(row);
    }
    int[] places = IntStream.range(0, forest.rows()).toArray();
    int next = forest.words().rows();
    List<long[]> levels = new ArrayList<>();
    for (List<Integer> level : byHeight.values()) {
      levels.add(
          Stream.of(lefts, rights)
              .flatMapToLong(side -> level.stream().mapToLong(row -> places[side[row]]))
              .toArray());
      for (int row : level) {
        places[row] = next++;
      }
    }
    return levels;
  }

  private NDArray leaves(NDArray tokens) {
    return Linear.linear(tokens, wordWeight, wordBias).head();
  }

  private NDArray compose(NDArray leftState, NDArray rightState) {
    NDList left = leftState.split(2, 1);
    NDList right = rightState.split(2, 1);
    NDList blocks =
        Linear.linear(left.head().concat(right.head(), 1), gateWeight, gateBias)
            .head()
            .split(new long[] {2 * leftState.size(1)}, 1);
    NDList gates = Activation.sigmoid(blocks.head()).split(4, 1);
    NDArray c =
        gates
            .get(0)
            .mul(blocks.get(1).tanh())
            .add(gates.get(1).mul(left.get(1)))
            .add(gates.get(2).mul(right.get(1)));
    return gates.get(3).mul(c.tanh()).concat(c, 1);
  }

  private static NDArray outputs(NDArray states) {
    return states.split(2, 1).head();
  }
}

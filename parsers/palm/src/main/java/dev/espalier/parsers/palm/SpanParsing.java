package dev.espalier.parsers.palm;

import dev.espalier.api.Packing;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.layers.Attention;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Trees from the attention's scores, and back (section 2.2). Each sentence has an end marker. */
final class SpanParsing {
  private SpanParsing() {}

  /** Splits each span, from the top down, before its best-scoring right part (equation 4). */
  static List<Tree> parse(SpanAttention.Scored attention, Packing marked) {
    double[] scores = attention.scores().values();
    return IntStream.range(0, marked.sequences())
        .mapToObj(i -> parse(attention.spans(), scores, marked.start(i), marked.length(i) - 1))
        .toList();
  }

  private static Tree parse(Spans spans, double[] scores, int start, int words) {
    int[] closing = new int[words];
    Deque<int[]> open = new ArrayDeque<>();
    open.push(new int[] {0, words});
    while (!open.isEmpty()) {
      int from = open.peek()[0];
      int to = open.pop()[1];
      if (to - from > 1) {
        int best = 1;
        for (int length = 2;
            length < to - from && spans.before(start + to, length) >= 0;
            length++) {
          if (scores[spans.before(start + to, length)] > scores[spans.before(start + to, best)]) {
            best = length;
          }
        }
        closing[to - 1]++;
        open.push(new int[] {from, to - best});
        open.push(new int[] {to - best, to});
      }
    }
    Tree.Builder tree = new Tree.Builder();
    for (int brackets : closing) {
      tree.shift("");
      IntStream.range(0, brackets).forEach(unused -> tree.reduce(2, ""));
    }
    return tree.build();
  }

  /**
   * Equation 5's cross-entropy, as a mean over the tokens. The target is uniform over the phrases
   * that end just before a token, single words and whole sentences aside.
   */
  static Tensor loss(SpanAttention.Scored attention, Packing marked, List<Tree> trees) {
    Spans spans = attention.spans();
    double[] gold = new double[spans.count()];
    for (int i = 0; i < trees.size(); i++) {
      Tree tree = trees.get(i);
      int[] lengths = new int[tree.size()];
      int end = marked.start(i);
      for (int node : tree.bottomUp()) {
        if (node < tree.words()) {
          lengths[node] = 1;
          end++;
        } else if (isTarget(tree, node) && spans.before(end, lengths[node]) >= 0) {
          gold[spans.before(end, lengths[node])] = 1;
        }
        if (node != tree.root()) {
          lengths[tree.parent(node)] += lengths[node];
        }
      }
    }
    for (int token = 0; token < marked.rows(); token++) {
      int from = spans.links.start(token);
      int to = spans.links.start(token + 1);
      double phrases = Math.max(1, Arrays.stream(gold, from, to).sum());
      IntStream.range(from, to).forEach(span -> gold[span] /= phrases);
    }
    Tensor scores = attention.scores();
    return Attention.logWeights(scores, spans.links)
        .times(scores.scope().constant(gold.length, 1, gold))
        .sum()
        .times(-1.0 / (marked.rows() - marked.sequences()));
  }

  /** In a labelled tree, a phrase with no label is only there to make the tree binary. */
  private static boolean isTarget(Tree tree, int phrase) {
    List<String> labels = tree.labels();
    return phrase != tree.root()
        && (!labels.get(phrase).isEmpty() || labels.get(tree.root()).isEmpty());
  }
}

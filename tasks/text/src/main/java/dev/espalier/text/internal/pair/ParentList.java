package dev.espalier.text.internal.pair;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Tree;
import dev.espalier.formats.Line;
import dev.espalier.formats.Tokenizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A tree written as each node's parent, from 1, with 0 for the root. The words come first. */
final class ParentList {
  private ParentList() {}

  static Tree dependencies(Line line, int words) {
    Tree tree = nodes(line);
    if (tree.size() != words) {
      throw line.error(tree.size() + " parents are given for " + words + " words", "give one each");
    }
    return tree;
  }

  /** The phrases may be numbered in any order. */
  static Tree phrases(Line line, int words) {
    Tree nodes = nodes(line);
    int[] sizes = new int[nodes.size()];
    int[] lasts = new int[nodes.size()];
    List<List<Integer>> closing = new ArrayList<>();
    IntStream.range(0, words).forEach(word -> closing.add(new ArrayList<>()));
    int[] firsts = IntStream.range(0, nodes.size()).toArray();
    for (int node : nodes.bottomUp()) {
      if (node < words) {
        sizes[node] = 1;
        lasts[node] = node;
      }
      if ((node < words) != (nodes.childCount(node) == 0)
          || lasts[node] - firsts[node] + 1 != sizes[node]) {
        throw notPhrases(line, words);
      }
      if (node >= words) {
        closing.get(lasts[node]).add(nodes.childCount(node));
      }
      int parent = nodes.parent(node);
      if (parent >= 0) {
        sizes[parent] += sizes[node];
        firsts[parent] = Math.min(firsts[parent], firsts[node]);
        lasts[parent] = Math.max(lasts[parent], lasts[node]);
      }
    }
    if (sizes[nodes.root()] != words) {
      throw notPhrases(line, words);
    }
    Tree.Builder tree = new Tree.Builder();
    for (List<Integer> phrases : closing) {
      tree.shift("");
      phrases.forEach(children -> tree.reduce(children, ""));
    }
    return tree.build();
  }

  private static BadInputException notPhrases(Line line, int words) {
    return line.error(
        "these are not phrases over the sentence's " + words + " words",
        "list the words first, and give each phrase words that are next to each other");
  }

  private static Tree nodes(Line line) {
    List<String> numbers = Tokenizer.WHITESPACE.split(line.text());
    int[] parents = new int[numbers.size()];
    for (int node = 0; node < parents.length; node++) {
      String number = numbers.get(node);
      if (!number.matches("\\d{1,9}") || Integer.parseInt(number) > parents.length) {
        throw line.error("'" + number + "' is no node", "give 0 to " + parents.length);
      }
      parents[node] = Integer.parseInt(number) - 1;
    }
    try {
      return Tree.ofHeads(parents, Collections.nCopies(parents.length, ""));
    } catch (IllegalArgumentException notATree) {
      throw line.error(String.valueOf(notATree.getMessage()), "mend the parents");
    }
  }
}

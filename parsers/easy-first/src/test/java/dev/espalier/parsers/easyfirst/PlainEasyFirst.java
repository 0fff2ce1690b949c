package dev.espalier.parsers.easyfirst;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.concat;
import static dev.espalier.testkit.Plain.matmul;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.tanh;

import dev.espalier.api.Tree;
import dev.espalier.testkit.Harness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Sections 3 to 5 in plain loops, encoding every subtree and scoring every window afresh. */
final class PlainEasyFirst {
  private record Choice(int head, int modifier, int label, double score) {}

  private static final Comparator<Choice> BY_SCORE = Comparator.comparingDouble(Choice::score);

  private final Harness<?> weights;
  private final double[][] words;
  private final List<String> names;
  private final int neighbours;
  private final List<Integer> pending = new ArrayList<>();
  private final List<Choice> made = new ArrayList<>();

  PlainEasyFirst(Harness<?> weights, double[][] words, List<String> names, int neighbours) {
    this.weights = weights;
    this.words = words;
    this.names = names;
    this.neighbours = neighbours;
    IntStream.range(0, words.length).forEach(pending::add);
  }

  Tree parse() {
    while (!pending.isEmpty()) {
      make(Collections.max(choices(), BY_SCORE));
    }
    made.sort(Comparator.comparingInt(Choice::modifier));
    return Tree.ofHeads(
        made.stream().mapToInt(Choice::head).toArray(),
        made.stream().map(choice -> names.get(choice.label)).toList());
  }

  double loss(Tree gold, boolean explore, boolean aggressive) {
    double sum = 0;
    while (!pending.isEmpty()) {
      List<Choice> all = choices();
      Choice right = all.stream().filter(c -> isRight(c, gold)).max(BY_SCORE).orElseThrow();
      Optional<Choice> wrong = all.stream().filter(c -> !isRight(c, gold)).max(BY_SCORE);
      double hinge = wrong.map(c -> Math.max(0, 1 - right.score + c.score)).orElse(0.0);
      sum += hinge;
      make(explore && hinge > (aggressive ? 0 : 1) ? wrong.orElseThrow() : right);
    }
    return sum;
  }

  private boolean isRight(Choice choice, Tree gold) {
    int head = gold.parent(choice.modifier);
    return pending.stream().noneMatch(word -> gold.parent(word) == choice.modifier)
        && (choice.head == head
            ? names.get(choice.label).equals(gold.labels().get(choice.modifier))
            : head >= 0 && !pending.contains(head));
  }

  private void make(Choice choice) {
    made.add(choice);
    pending.removeIf(word -> word == choice.modifier);
  }

  private List<Choice> choices() {
    List<Choice> choices = new ArrayList<>();
    for (int i = pending.size() == 1 ? -1 : 0; i < pending.size() - 1; i++) {
      double[] hidden = hidden(i);
      int half = hidden.length / 2;
      double[] arcs = weights.linear("scorer.unlabelled", Arrays.copyOfRange(hidden, 0, half));
      double[] labels =
          weights.linear("scorer.labelled", Arrays.copyOfRange(hidden, half, 2 * half));
      for (int label = 0; label < names.size(); label++) {
        if (i >= 0) {
          choices.add(new Choice(at(i + 1), at(i), label, arcs[0] + labels[label]));
        }
        choices.add(new Choice(at(i), at(i + 1), label, arcs[1] + labels[names.size() + label]));
      }
    }
    return choices;
  }

  /** tanh(W·x + b), where x joins the subtrees from i - k to i + 1 + k. */
  private double[] hidden(int i) {
    double[] bias = weights.vector("scorer.bias");
    List<double[]> x = new ArrayList<>();
    List<double[]> w = new ArrayList<>();
    for (int place = 0; place < 2 * neighbours + 2; place++) {
      x.add(sides(at(i - neighbours + place)));
      for (double[] row : weights.matrix("scorer.weight")) {
        w.add(Arrays.copyOfRange(row, place * bias.length, (place + 1) * bias.length));
      }
    }
    return tanh(add(matmul(concat(x.toArray(double[][]::new)), w.toArray(double[][]::new)), bias));
  }

  private int at(int index) {
    return index >= 0 && index < pending.size() ? pending.get(index) : -1;
  }

  private double[] sides(int head) {
    return concat(side("left", head, m -> m < head), side("right", head, m -> m > head));
  }

  private double[] side(String name, int head, IntPredicate lies) {
    List<double[]> inputs = new ArrayList<>();
    inputs.add(head < 0 ? weights.vector("padding") : tanh(weights.linear("word", words[head])));
    made.stream()
        .filter(arc -> arc.head == head && lies.test(arc.modifier))
        .sorted(Comparator.comparingInt(arc -> Math.abs(arc.modifier - head)))
        .forEach(arc -> inputs.add(encoding(arc)));
    return lstm(name + ".0.", inputs);
  }

  private double[] encoding(Choice arc) {
    double[] label = weights.matrix("relations.table")[arc.label];
    return tanh(weights.linear("modifier", concat(sides(arc.modifier), label)));
  }

  private double[] lstm(String path, List<double[]> inputs) {
    double[] h = new double[weights.vector(path + "input.bias").length];
    double[] c = h;
    for (double[] x : inputs) {
      double[] previous = h;
      Function<String, double[]> gate =
          name ->
              add(
                  matmul(x, weights.matrix(path + name + ".input")),
                  matmul(previous, weights.matrix(path + name + ".recurrent")),
                  weights.vector(path + name + ".bias"));
      c =
          add(
              multiply(sigmoid(gate.apply("forget")), c),
              multiply(sigmoid(gate.apply("input")), tanh(gate.apply("candidate"))));
      h = multiply(sigmoid(gate.apply("output")), tanh(c));
    }
    return h;
  }
}

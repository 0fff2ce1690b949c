package dev.espalier.parsers.g2g.internal.network;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.crossEntropy;
import static dev.espalier.api.Tensors.relu;

import dev.espalier.api.Parameters;
import dev.espalier.api.StartingWeights;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import dev.espalier.parsers.g2g.internal.transitions.Action;
import dev.espalier.parsers.g2g.internal.transitions.Configuration;
import dev.espalier.parsers.g2g.internal.transitions.Transition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Equation 5: Exist chooses the action, and Relation the label, given the arc's direction. */
final class Classifiers {
  /** Added to the score of an action that is not allowed. */
  private static final double FORBIDDEN = -1e9;

  private final int relations;
  private final Perceptron exist;
  private final Perceptron relation;

  private record Perceptron(Linear hidden, Linear output, double dropout) {
    static Perceptron of(Parameters parameters, int input, int output, Options options) {
      return new Perceptron(
          Linear.of(parameters.child("hidden"), input, options.classifierWidth()),
          Linear.of(parameters.child("output"), options.classifierWidth(), output),
          options.dropout());
    }

    Tensor apply(List<Tensor> parts) {
      return parts.get(0).scope().fuse(parts, in -> List.of(scores(concat(in)))).get(0);
    }

    private Tensor scores(Tensor x) {
      return output.apply(relu(hidden.apply(x)).dropout(dropout));
    }
  }

  Classifiers(Parameters parameters, int node, int history, int relations, Options options) {
    this.relations = relations;
    exist =
        Perceptron.of(parameters.child("exist"), 3 * node + history, Action.ALL.size(), options);
    Parameters perSide = parameters.startingFrom(new StartingWeights.PerSymbol(0, 2, 1, 0));
    relation = Perceptron.of(perSide.child("relation"), 2 * node + history, 2 * relations, options);
  }

  /** The mean negative log-probability of the right transition in each configuration. */
  Tensor loss(Features features, List<Configuration> configurations, List<Transition> right) {
    Tensor scores = exist.apply(features.exist());
    double[] penalties =
        configurations.stream()
            .flatMapToDouble(c -> Action.ALL.stream().mapToDouble(a -> c.allows(a) ? 0 : FORBIDDEN))
            .toArray();
    Tensor allowed =
        scores.plus(scores.scope().constant(scores.rows(), scores.columns(), penalties));
    List<Action> actions = right.stream().map(Transition::action).toList();
    Tensor sum = crossEntropy(allowed, actions.stream().mapToInt(Action::id).toArray()).sum();
    int[] arcs = arcs(actions);
    if (arcs.length > 0) {
      int[] labels = Arrays.stream(arcs).map(i -> right.get(i).relation()).toArray();
      sum = sum.plus(crossEntropy(relationScores(features, actions, arcs), labels).sum());
    }
    return sum.times(1.0 / right.size());
  }

  /** The best transition that each configuration allows. */
  List<Transition> choose(Features features, List<Configuration> configurations) {
    double[] scores = exist.apply(features.exist()).values();
    List<Action> actions = new ArrayList<>();
    for (Configuration configuration : configurations) {
      int row = actions.size() * Action.ALL.size();
      actions.add(
          Action.ALL.stream()
              .filter(configuration::allows)
              .reduce(
                  (best, next) -> scores[row + next.id()] > scores[row + best.id()] ? next : best)
              .orElseThrow());
    }
    int[] arcs = arcs(actions);
    int[] labels = arcs.length > 0 ? relationScores(features, actions, arcs).argmax() : arcs;
    List<Transition> transitions = new ArrayList<>();
    int arc = 0;
    for (Action action : actions) {
      transitions.add(
          new Transition(action, action.makesArc() ? labels[arc++] : Configuration.NONE));
    }
    return transitions;
  }

  private static int[] arcs(List<Action> actions) {
    return IntStream.range(0, actions.size()).filter(i -> actions.get(i).makesArc()).toArray();
  }

  /** Each direction has outputs of its own. */
  private Tensor relationScores(Features features, List<Action> actions, int[] arcs) {
    Tensor both = relation.apply(features.relation().stream().map(x -> x.gather(arcs)).toList());
    int[] halves = new int[arcs.length];
    Arrays.setAll(halves, i -> 2 * i + (actions.get(arcs[i]) == Action.LEFT_ARC ? 0 : 1));
    return both.reshape(2 * arcs.length, relations).gather(halves);
  }
}

package dev.espalier.parsers.g2g;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.concat;
import static dev.espalier.testkit.Plain.matmul;
import static dev.espalier.testkit.Plain.tanh;

import dev.espalier.api.Tree;
import dev.espalier.parsers.g2g.internal.transitions.Action;
import dev.espalier.parsers.g2g.internal.transitions.PlainState;
import dev.espalier.parsers.g2g.internal.transitions.Transition;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import dev.espalier.testkit.internal.fixtures.TinyBert;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Equations 5 to 12 for one run over one sentence, with everything encoded at every step. */
final class PlainParser {
  private static final int CLS = -1;
  private static final int SEP = -2;

  private final Harness<?> weights;
  private final boolean readsState;
  private final boolean graph;
  private final boolean composes;
  private final boolean remembers;
  private final PlainState state;
  private final double[] cls;
  private final double[] sep;

  /** By node: the vector of each piece. Composition replaces the first. */
  private final List<double[][]> nodes = new ArrayList<>();

  private final Map<Integer, double[]> newestArcs = new HashMap<>();
  private double[] history = new double[0];

  /** One place of the input: a piece of a node, or a mark. */
  private record Place(int node, int piece, int segment) {}

  /** {@code pieces} holds the numbers of each word's pieces, or nothing without a checkpoint. */
  PlainParser(Harness<?> weights, Map<String, String> settings, double[][] x, int[][] pieces) {
    this.weights = weights;
    readsState = "state".equals(settings.get("input"));
    graph = !"false".equals(settings.get("graph"));
    composes = "true".equals(settings.get("composition"));
    remembers = !"false".equals(settings.get("history"));
    state = new PlainState(x.length);
    boolean bert = pieces.length > 0;
    double[][] marks = weights.matrix("marks");
    cls = bert ? add(marks[0], piece(TinyBert.PIECES.indexOf("[CLS]"))) : marks[0];
    sep = bert ? add(marks[2], piece(TinyBert.PIECES.indexOf("[SEP]"))) : marks[2];
    nodes.add(new double[][] {marks[1]});
    for (int word = 0; word < x.length; word++) {
      double[] own = weights.linear("words", x[word]);
      nodes.add(
          bert
              ? Arrays.stream(pieces[word])
                  .mapToObj(id -> add(own, piece(id)))
                  .toArray(double[][]::new)
              : new double[][] {own});
    }
    if (remembers) {
      history = new double[weights.matrix("history.actions")[0].length];
      remember(history);
    }
  }

  /** The sum over the steps. */
  double loss(List<Transition> transitions) {
    double sum = 0;
    for (Transition right : transitions) {
      double[][] focus = focus();
      sum -= Math.log(actions(focus)[right.action().id()]);
      if (right.relation() >= 0) {
        sum -= Math.log(relations(focus, right.action())[right.relation()]);
      }
      apply(right);
    }
    return sum;
  }

  Tree parse(List<String> names) {
    while (!state.done()) {
      double[][] focus = focus();
      Action action = Action.ALL.get(best(actions(focus)));
      apply(new Transition(action, action.makesArc() ? best(relations(focus, action)) : -1));
    }
    return state.tree(names);
  }

  private double[] actions(double[][] focus) {
    double[] scores = perceptron("exist", concat(focus[0], focus[1], focus[2], history));
    Arrays.setAll(scores, a -> state.allows(Action.ALL.get(a)) ? scores[a] : -1000);
    return Plain.softmax(scores);
  }

  private double[] relations(double[][] focus, Action action) {
    double[] both = perceptron("relation", concat(focus[0], focus[1], history));
    int from = action == Action.LEFT_ARC ? 0 : both.length / 2;
    return Plain.softmax(Arrays.copyOfRange(both, from, from + both.length / 2));
  }

  /** The outputs for s2, s1 and b1. */
  private double[][] focus() {
    List<Place> places = readsState ? stateInput() : sentenceInput();
    List<Integer> owners = places.stream().map(Place::node).toList();
    List<double[]> inputs = new ArrayList<>();
    int[][] kinds = new int[places.size()][places.size()];
    double[][] positions = weights.matrix("positions");
    for (int j = 0; j < places.size(); j++) {
      Place place = places.get(j);
      double[] position = positions[Math.min(j, positions.length - 1)];
      double[] x = add(vector(place), position, weights.matrix("segments")[place.segment]);
      if (graph && (place.piece > 0 || state.heads.containsKey(place.node))) {
        int i = owners.indexOf(place.piece > 0 ? place.node : state.heads.get(place.node));
        kinds[i][j] = 1;
        kinds[j][i] = 2;
        int label = place.piece > 0 ? 0 : 1 + state.relations.get(place.node);
        x = add(x, weights.matrix("labels")[label]);
      }
      inputs.add(x);
    }
    double[][] z = new PlainTransformer(weights, graph).encode(inputs, kinds);
    return IntStream.of(
            state.top(2), state.top(1), state.buffer.isEmpty() ? -1 : state.buffer.get(0))
        .mapToObj(node -> node < 0 ? new double[cls.length] : z[owners.indexOf(node)])
        .toArray(double[][]::new);
  }

  private double[] vector(Place place) {
    return switch (place.node) {
      case CLS -> cls;
      case SEP -> sep;
      default -> nodes.get(place.node)[place.piece];
    };
  }

  private List<Place> sentenceInput() {
    List<Place> places = new ArrayList<>(List.of(new Place(CLS, 0, 0)));
    for (int node = 0; node < nodes.size(); node++) {
      for (int piece = 0; piece < nodes.get(node).length; piece++) {
        places.add(new Place(node, piece, 0));
      }
    }
    places.add(new Place(SEP, 0, 0));
    return places;
  }

  private List<Place> stateInput() {
    List<List<Integer>> segments =
        List.of(state.stack, state.buffer, List.copyOf(state.heads.keySet()));
    List<Place> places = new ArrayList<>();
    for (int segment = 0; segment < (graph ? 3 : 2); segment++) {
      places.add(new Place(segment == 0 ? CLS : SEP, 0, segment));
      for (int node : segments.get(segment)) {
        places.add(new Place(node, 0, segment));
      }
    }
    return places;
  }

  private void apply(Transition transition) {
    int dependent = state.apply(transition);
    if (composes) {
      compose(dependent, transition.relation());
    }
    if (remembers) {
      double[] action = weights.matrix("history.actions")[transition.action().id()];
      remember(
          dependent < 0
              ? action
              : add(action, weights.matrix("history.labels")[transition.relation()]));
    }
  }

  private void compose(int dependent, int relation) {
    double[][] labels = weights.matrix("composition.labels");
    if (dependent > 0) {
      int label = 2 * relation + (dependent < state.top(1) ? 1 : 2);
      newestArcs.put(state.top(1), concat(nodes.get(dependent)[0], labels[label]));
    }
    for (int node : Stream.concat(state.stack.stream(), state.buffer.stream()).toList()) {
      double[] psi = nodes.get(node)[0];
      double[] arc = newestArcs.getOrDefault(node, concat(new double[psi.length], labels[0]));
      double[] hidden = tanh(weights.linear("composition.hidden", concat(psi, arc)));
      nodes.get(node)[0] = add(psi, weights.linear("composition.output", hidden));
    }
  }

  private void remember(double[] input) {
    String cell = "history.cell.0.forward.candidate.";
    history =
        tanh(
            add(
                matmul(input, weights.matrix(cell + "input")),
                matmul(history, weights.matrix(cell + "recurrent")),
                weights.vector(cell + "bias")));
  }

  private double[] perceptron(String name, double[] x) {
    double[] hidden = Plain.map(weights.linear(name + ".hidden", x), value -> Math.max(0, value));
    return weights.linear(name + ".output", hidden);
  }

  private double[] piece(int id) {
    return weights.matrix("pieces")[id];
  }

  private static int best(double[] chances) {
    return IntStream.range(0, chances.length)
        .reduce((a, b) -> chances[b] > chances[a] ? b : a)
        .orElseThrow();
  }
}

package dev.espalier.parsers.easyfirst;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.fused;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.StartingWeights;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The unlabelled and the labelled scorer (section 4.4), over a window of subtrees around a pair.
 *
 * <p>Their first layers are one matrix, with a block of columns for each place in the window. So a
 * subtree can be multiplied once, and then serve in every window that it comes to be in.
 */
final class WindowScorer {
  private final int places;
  private final int relations;
  private final Tensor weight;
  private final Tensor bias;
  private final Linear unlabelled;
  private final Linear labelled;

  WindowScorer(Parameters parameters, int relations, EasyFirst.Options options) {
    this.relations = relations;
    places = 2 * options.neighbours() + 2;
    int subtree = 2 * options.treeWidth();
    int hidden = options.scorerWidth();
    Initializer glorot = Initializer.uniform(Math.sqrt(6.0 / (places * subtree + hidden)));
    weight = parameters.create("weight", subtree, places * 2 * hidden, glorot);
    bias = parameters.create("bias", 1, 2 * hidden, Initializer.constant(0));
    unlabelled = Linear.of(parameters.child("unlabelled"), hidden, 2);
    Parameters perSide = parameters.startingFrom(new StartingWeights.PerSymbol(0, 2, 1, 0));
    labelled = Linear.of(perSide.child("labelled"), hidden, 2 * relations);
  }

  /** The number of subtrees in a window. */
  int places() {
    return places;
  }

  int relations() {
    return relations;
  }

  /** The width of what one subtree adds to the hidden layers. */
  int termWidth() {
    return bias.columns();
  }

  /** Returns [subtrees · places, term width]: what each subtree would add from each place. */
  Tensor terms(Tensor subtrees) {
    return subtrees.matmul(weight).reshape(subtrees.rows() * places, termWidth());
  }

  /**
   * Returns [windows, 2 · relations]: the scores of left modifiers, then those of right ones.
   *
   * @param terms [windows · places, term width]
   */
  Tensor scoreTerms(Tensor terms) {
    return fused(
        terms.reshape(terms.rows() / places, places * termWidth()), x -> score(x.split(places)));
  }

  /** The same scores from the subtrees themselves, given place by place. */
  Tensor scoreSubtrees(List<Tensor> subtrees) {
    List<Tensor> blocks = weight.split(places);
    UnaryOperator<List<Tensor>> equations =
        in ->
            List.of(
                score(
                    IntStream.range(0, places)
                        .mapToObj(place -> in.get(place).matmul(blocks.get(place)))
                        .toList()));
    return weight.scope().fuse(subtrees, equations).get(0);
  }

  private Tensor score(List<Tensor> terms) {
    List<Tensor> hidden =
        tanh(terms.stream().reduce(Tensor::plus).orElseThrow().plus(bias)).split(2);
    List<Tensor> arcs = unlabelled.apply(hidden.get(0)).split(2);
    List<Tensor> labels = labelled.apply(hidden.get(1)).split(2);
    return concat(labels.get(0).plus(arcs.get(0)), labels.get(1).plus(arcs.get(1)));
  }
}

package dev.espalier.layers;

import static dev.espalier.api.Tensors.exp;
import static dev.espalier.api.Tensors.log;

import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Recurrence;
import dev.espalier.api.Schedule;
import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A linear-chain conditional random field (Lafferty, McCallum and Pereira 2001). A path scores the
 * sum of its tags' emissions, of the transitions between them, and of its first and last tag.
 */
public final class Crf {
  /** Stands for the tag before a sequence's first, and for the one after its last. */
  public static final int EDGE = -1;

  /** Which paths there are, to learn from and to choose. They must leave one of every length. */
  @FunctionalInterface
  public interface Rules {
    boolean allow(int previous, int next);
  }

  /**
   * What a step against the rules adds to a path's score in the loss. It leaves such a path 1e-13
   * of its weight, which 32 bits cannot tell from none; with none, α could sum to zero.
   */
  private static final double FORBIDDEN = -30;

  private final Tensor transitions;
  private final Tensor start;
  private final Tensor end;
  private final Viterbi viterbi;
  private final double[] transitionPenalties;
  private final double[] startPenalties;
  private final double[] endPenalties;

  public Crf(Parameters parameters, int tags, Rules rules) {
    transitions = parameters.create("transitions", tags, tags, Initializer.constant(0));
    start = parameters.create("start", 1, tags, Initializer.constant(0));
    end = parameters.create("end", 1, tags, Initializer.constant(0));
    viterbi = new Viterbi(tags, rules);
    transitionPenalties = penalties(tags * tags, cell -> rules.allow(cell / tags, cell % tags));
    startPenalties = penalties(tags, tag -> rules.allow(EDGE, tag));
    endPenalties = penalties(tags, tag -> rules.allow(tag, EDGE));
  }

  private static double[] penalties(int count, IntPredicate allowed) {
    return IntStream.range(0, count).mapToDouble(i -> allowed.test(i) ? 0 : FORBIDDEN).toArray();
  }

  /**
   * Returns [sequences, 1]: the negative log-probability, in nats, of each sequence's tags among
   * the paths that the rules allow.
   *
   * @param emissions [packing.rows(), tags]
   */
  public Tensor loss(Tensor emissions, Packing packing, int... tags) {
    Tensor steps = penalised(transitions, transitionPenalties, emissions.scope());
    Tensor scores =
        withEdges(
            emissions,
            penalised(start, startPenalties, emissions.scope()),
            penalised(end, endPenalties, emissions.scope()),
            packing);
    int[] previous =
        Arrays.stream(packing.shifted(-1)).map(row -> row < 0 ? -1 : tags[row]).toArray();
    Tensor path = scores.plus(steps.gather(previous)).pick(tags);
    // Subtracting token by token keeps the digits that two long sums would lose.
    return logPartitionSteps(scores, steps, packing).minus(path).gather(packing.members());
  }

  /** The tag of each row on its sequence's best path among those that the rules allow. */
  public int[] bestPaths(Tensor emissions, Packing packing) {
    Tensor scores = withEdges(emissions, start, end, packing);
    return viterbi.decode(scores.values(), transitions.values(), packing);
  }

  private static Tensor penalised(Tensor scores, double[] penalties, Scope scope) {
    return scores.plus(scope.constant(scores.rows(), scores.columns(), penalties));
  }

  private static Tensor withEdges(Tensor emissions, Tensor start, Tensor end, Packing packing) {
    return emissions.plus(atEdge(start, packing, -1)).plus(atEdge(end, packing, 1));
  }

  /** A row of values for each token that has no neighbour on that side, and zeros for the rest. */
  private static Tensor atEdge(Tensor values, Packing packing, int side) {
    return values.gather(
        Arrays.stream(packing.shifted(side)).map(row -> row < 0 ? 0 : -1).toArray());
  }

  /**
   * Returns [rows, 1]: what each token adds to log Z. This is the forward algorithm with Rabiner's
   * scaling: α sums to 1 after every step, so no length or emission overflows it, and a step is one
   * matrix product.
   */
  private static Tensor logPartitionSteps(Tensor scores, Tensor transitions, Packing packing) {
    Scope scope = scores.scope();
    Tensor factors = exp(transitions);
    Recurrence forward =
        (inputs, sources) -> {
          Tensor peak = inputs.get(0).rowMaxima().detach();
          Tensor arriving = sources.get(0).get(0).matmul(factors).plus(inputs.get(1));
          Tensor alpha = arriving.times(exp(inputs.get(0).minus(peak)));
          Tensor total = alpha.rowSums();
          return new Step(log(total).plus(peak), State.of(alpha.dividedBy(total)));
        };
    Tensor first = atEdge(scope.filled(1, 1, 1), packing, -1);
    return scope
        .unroll(
            Schedule.of(Links.single(packing.shifted(-1))),
            List.of(scores, first),
            State.zeros(scope, 0, List.of(scores.columns())),
            forward)
        .output();
  }
}

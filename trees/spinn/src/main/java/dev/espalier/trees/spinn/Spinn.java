package dev.espalier.trees.spinn;

import static dev.espalier.api.Tensors.crossEntropy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Cell;
import dev.espalier.api.Components;
import dev.espalier.api.Composer;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.layers.Linear;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The stack-augmented parser-interpreter, in its three forms. */
final class Spinn implements Encoder, Parser {
  enum Form {
    /** SPINN-PI-NT: given trees and no tracker. */
    UNTRACKED,
    /** SPINN-PI: given trees, with the tracker as context. */
    TRACKED,
    /** The full model, which learns the transitions and then needs no trees. */
    JOINT
  }

  record Options(
      @Option(
              value = "joint",
              help = "Follow given trees without or with the tracker, or learn to parse as well.")
          Form form,
      @Option(value = "tree-lstm", help = "The composer that reduces.") String composer,
      @Option(value = "lstm", help = "The cell that tracks.") String tracker,
      @Option(value = "64", min = 1, max = 65536, help = "Width of the tracker.") int trackerWidth,
      @Option(value = "3.9", min = 0, help = "Weight of the transitions' loss beside the task's.")
          double transitionWeight) {}

  private final Options options;
  private final int width;
  private final Transition transition;
  private final @Nullable Linear classifier;

  @Inject
  Spinn(Parameters parameters, Shape shape, Components components, Options options) {
    this.options = options;
    width = shape.hidden();
    int context = options.form() == Form.UNTRACKED ? 0 : options.trackerWidth();
    Composer composer =
        components.create(
            Composer.class, options.composer(), "composer", shape.withContext(context));
    Cell tracker =
        context == 0
            ? null
            : components.create(
                Cell.class, options.tracker(), "tracker", new Shape(3 * width, context));
    transition = new Transition(composer, tracker);
    classifier =
        options.form() == Form.JOINT
            ? Linear.of(parameters.child("transitions"), context, 2, Initializer.uniform(0.005), 0)
            : null;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public boolean causal() {
    return false;
  }

  @Override
  public Structure structure() {
    return classifier == null ? Structure.BINARY : Structure.LEARNED;
  }

  @Override
  public Encoding encode(Sequences input) {
    Scope scope = input.tokens().scope();
    if (classifier != null && !scope.training()) {
      return runFreely(input).encoding();
    }
    GuidedRun run = GuidedRun.of(transition, input);
    if (classifier != null) {
      scope.addLoss(loss(run).times(options.transitionWeight()));
    }
    return Encoding.ofNodes(run.nodes(), input.forest());
  }

  @Override
  public Tree.Kind kind() {
    return Tree.Kind.PHRASES;
  }

  @Override
  public Tensor loss(Sequences input) {
    return loss(GuidedRun.of(transition, input));
  }

  @Override
  public List<Tree> parse(Sequences input) {
    return runFreely(input).trees();
  }

  /** Equation 7's transition term, as a mean over the steps. */
  private Tensor loss(GuidedRun run) {
    return crossEntropy(classifier().apply(run.tracked()), run.transitions()).mean();
  }

  private FreeRun runFreely(Sequences input) {
    FreeRun run = new FreeRun(transition, classifier(), input);
    if (input.trees().isPresent()) {
      score(run.trees(), input);
    }
    return run;
  }

  /** Scores each transition twice: after the model's own earlier ones, and after the right ones. */
  private void score(List<Tree> own, Sequences input) {
    GuidedRun guided = GuidedRun.of(transition, input);
    int[] right = guided.transitions();
    int[] chosen =
        own.stream()
            .flatMapToInt(
                tree -> Arrays.stream(tree.bottomUp()).map(node -> node < tree.words() ? 0 : 1))
            .toArray();
    int[] preferred = classifier().apply(guided.tracked()).argmax();
    guided.forced().stream().forEach(step -> preferred[step] = right[step]);
    Scope scope = input.tokens().scope();
    scope.tally("transition_accuracy", matches(chosen, right), right.length);
    scope.tally("guided_transition_accuracy", matches(preferred, right), right.length);
  }

  private static double matches(int[] a, int[] b) {
    return (double) IntStream.range(0, a.length).filter(i -> a[i] == b[i]).count();
  }

  private Linear classifier() {
    if (classifier == null) {
      throw new BadInputException("spinn can parse only in its joint form; set spinn.form=joint");
    }
    return classifier;
  }
}

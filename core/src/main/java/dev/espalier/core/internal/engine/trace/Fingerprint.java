package dev.espalier.core.internal.engine.trace;

import dev.espalier.api.Cell;
import dev.espalier.api.Children;
import dev.espalier.api.Composer;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.StartingWeights;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.core.internal.engine.graph.Lists;
import dev.espalier.core.internal.engine.graph.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A short sum of the equations of a cell, a composer or an encoder, in inference, without its
 * weights.
 */
public final class Fingerprint {
  /**
   * Raise this if the same equations would sum otherwise. Sums of two versions are not compared.
   */
  private static final String VERSION = "1:";

  private static final int DIGITS = 16;
  private static final Packing PROBE = Packing.of(3, 2);

  /** A table may come from a file that only a new model can read. */
  private static final StartingWeights WITHOUT_TABLES =
      new StartingWeights() {
        @Override
        public Initializer initializer(Declaration parameter) {
          return parameter.initializer();
        }

        @Override
        public Optional<List<String>> table(String path) {
          throw FormulaScope.needsValues("table");
        }
      };

  private Fingerprint() {}

  /**
   * Empty for any other kind of component, and for one that must see values.
   *
   * @param builder builds the component on the given parameters
   */
  public static Optional<String> of(Shape shape, Function<Parameters, Object> builder) {
    FormulaScope scope = new OutlineScope();
    try {
      Object model = builder.apply(new Tracer(scope).parameters().startingFrom(WITHOUT_TABLES));
      List<Tensor> results = new ArrayList<>();
      if (model instanceof Cell cell) {
        results.addAll(step(cell, shape, scope));
      } else if (model instanceof Composer composer) {
        results.addAll(phrase(composer, shape, scope));
      } else if (model instanceof Encoder encoder) {
        results.addAll(sequences(encoder, shape, scope));
      } else {
        return Optional.empty();
      }
      return Optional.of(
          VERSION + new TermDigest().of(Lists.map(results, Formula::term)).substring(0, DIGITS));
    } catch (RuntimeException needsARunningModel) {
      return Optional.empty();
    }
  }

  public static boolean differ(String stored, String current) {
    return stored.startsWith(VERSION) && !stored.equals(current);
  }

  private static List<Tensor> step(Cell cell, Shape shape, FormulaScope scope) {
    State first = cell.firstState(scope);
    Step step =
        cell.step(input(scope, "x", shape.input()), state(scope, "state", cell.stateWidths()));
    return Stream.of(List.of(step.output()), step.state().parts(), first.parts())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Tensor> phrase(Composer composer, Shape shape, FormulaScope scope) {
    State word = composer.leaf(input(scope, "x", shape.input()));
    State phrase =
        composer.compose(
            new Children(
                state(scope, "left", composer.stateWidths()),
                state(scope, "right", composer.stateWidths()),
                Optional.of(shape.context())
                    .filter(width -> width > 0)
                    .map(width -> input(scope, "context", width))));
    return Stream.concat(word.parts().stream(), phrase.parts().stream()).toList();
  }

  private static List<Tensor> sequences(Encoder encoder, Shape shape, FormulaScope scope) {
    Sequences input = new Sequences(input(scope, "x", shape.input()), PROBE);
    if (encoder.structure() != Encoder.Structure.NONE) {
      input = input.withTrees(List.of(chain(PROBE.length(0)), chain(PROBE.length(1))));
    }
    Encoding encoding = encoder.encode(input);
    return List.of(encoding.tokens(), encoding.summary());
  }

  private static Tree chain(int words) {
    Tree.Builder tree = new Tree.Builder().shift("");
    for (int word = 1; word < words; word++) {
      tree.shift("").reduce(2, "");
    }
    return tree.build();
  }

  private static State state(FormulaScope scope, String name, List<Integer> widths) {
    return new State(
        IntStream.range(0, widths.size())
            .mapToObj(part -> input(scope, name + "." + part, widths.get(part)))
            .toList());
  }

  private static Tensor input(FormulaScope scope, String name, int width) {
    return new Formula(scope, new Term.Input(name, PROBE.rows(), width));
  }
}

package dev.espalier.layers;

import static dev.espalier.api.Tensors.stack;

import dev.espalier.api.Children;
import dev.espalier.api.Composer;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Forest;
import dev.espalier.api.Links;
import dev.espalier.api.Schedule;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tree;
import java.util.Arrays;
import java.util.List;

/** Runs a composer up binary trees: what makes any composer an encoder. */
public final class ComposedEncoder implements Encoder {
  private final Composer composer;

  public ComposedEncoder(Composer composer) {
    this.composer = composer;
  }

  @Override
  public int width() {
    return composer.stateWidths().get(0);
  }

  @Override
  public boolean causal() {
    return false;
  }

  @Override
  public Structure structure() {
    return Structure.BINARY;
  }

  @Override
  public Encoding encode(Sequences input) {
    Forest forest = input.forest();
    if (!forest.trees().stream().allMatch(Tree::isBinary)) {
      throw new IllegalArgumentException("a composer needs binary trees");
    }
    Scope scope = input.tokens().scope();
    State words =
        new State(scope.fuse(List.of(input.tokens()), x -> composer.leaf(x.get(0)).parts()));
    Step phrases =
        scope.unroll(
            Schedule.of(childLinks(forest, 0), childLinks(forest, 1)),
            List.of(),
            words,
            (none, children) -> {
              State state = composer.compose(new Children(children.get(0), children.get(1)));
              return new Step(state.get(0), state);
            });
    return Encoding.ofNodes(stack(List.of(words.get(0), phrases.output())), forest);
  }

  /** In the schedule the phrases come first, and the words are the given states after them. */
  private static Links childLinks(Forest forest, int place) {
    int words = forest.words().rows();
    int phrases = forest.rows() - words;
    return Links.single(
        Arrays.stream(forest.child(place), words, forest.rows())
            .map(row -> row < words ? phrases + row : row - words)
            .toArray());
  }
}

package dev.espalier.trees.syntaxnmt;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.stack;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Composer;
import dev.espalier.api.Coverage;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Forest;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.layers.ComposedEncoder;
import jakarta.inject.Inject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The encoders of sections 2.1, 3.2 and 3.3: along the words, up the tree, and down again. */
final class SyntaxEncoder implements Encoder, Coverage.Provider {
  enum Passes {
    NONE,
    UP,
    BOTH
  }

  enum Covered {
    NONE,
    WORD,
    TREE
  }

  record Options(
      @Option(value = "gru", help = "The model that reads the words.") String cell,
      @Option(value = "both", help = "Which ways to run over the tree.") Passes tree,
      @Option(value = "tree-gru", help = "The composer that runs up it.") String composer,
      @Option(value = "tree", help = "What a decoder remembers of its attention.") Covered coverage,
      @Option(value = "50", min = 1, max = 4096, help = "Width of that memory.")
          int coverageWidth) {}

  private final Parameters parameters;
  private final Options options;
  private final Encoder sequential;
  private final @Nullable Encoder up;
  private final @Nullable TopDown down;

  @Inject
  SyntaxEncoder(Parameters parameters, Shape shape, Components components, Options options) {
    this.parameters = parameters;
    this.options = options;
    sequential = components.create(Encoder.class, options.cell(), "words", shape);
    if (sequential.structure() != Structure.NONE) {
      throw new BadInputException(
          options.cell() + " reads trees; set syntax-nmt.cell to a model of plain sequences");
    }
    int width = sequential.width();
    up =
        options.tree() == Passes.NONE
            ? null
            : new ComposedEncoder(
                components.create(
                    Composer.class, options.composer(), "up", new Shape(width, width)));
    down = options.tree() == Passes.BOTH ? new TopDown(parameters.child("down"), width) : null;
  }

  @Override
  public int width() {
    return sequential.width() * (down == null ? 1 : 2);
  }

  @Override
  public boolean causal() {
    return up == null && sequential.causal();
  }

  @Override
  public Structure structure() {
    return up == null ? Structure.NONE : Structure.BINARY;
  }

  @Override
  public Encoding encode(Sequences input) {
    Encoding words = sequential.encode(input);
    if (up == null) {
      return words;
    }
    Forest forest = input.forest();
    Tensor composed = up.encode(input.withTokens(words.tokens())).nodes().orElseThrow();
    // A word's state is its annotation, whatever the composer makes of that for its own use.
    Tensor upward =
        stack(List.of(words.tokens(), composed.rows(forest.words().rows(), forest.rows())));
    return Encoding.ofNodes(
        down == null ? upward : concat(upward, down.run(upward, forest)), forest);
  }

  @Override
  public Coverage coverage(int width) {
    if (options.coverage() == Covered.NONE) {
      return Coverage.none();
    }
    boolean overTree = options.coverage() == Covered.TREE;
    if (overTree && up == null) {
      throw new BadInputException(
          "there is no tree to cover with tree=none; set syntax-nmt.coverage to word or none");
    }
    return new GruCoverage(
        parameters.child("coverage"), width(), width, options.coverageWidth(), overTree);
  }
}

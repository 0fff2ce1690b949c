package dev.espalier.layers;

import static dev.espalier.api.Tensors.concat;

import dev.espalier.api.Cell;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Option;
import dev.espalier.api.Packing;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** Layers of a cell, in one direction or both: what makes any cell an encoder. */
public final class RecurrentStack implements Encoder {
  /** Users set these as {@code stack.layers} and so on. */
  public record Options(
      @Option(value = "1", min = 1, max = 1000, help = "Number of layers.") int layers,
      @Option(value = "false", help = "Also run each layer backwards, doubling its width.")
          boolean bidirectional,
      @Option(value = "0", min = 0, max = 0.99, help = "Dropout between layers.")
          double layerDropout,
      @Option(value = "false", help = "Keep one mask between layers for a whole sequence.")
          boolean variational,
      @Option(
              value = "0",
              min = 0,
              max = 0.99,
              help = "Variational dropout on the state where it enters a product.")
          double stateDropout,
      @Option(value = "0", min = 0, max = 0.99, help = "Dropout on the recurrent weights.")
          double weightDropout) {
    /** With no dropout. */
    public static Options of(int layers, boolean bidirectional) {
      return new Options(layers, bidirectional, 0, false, 0, 0);
    }
  }

  private final Options options;
  private final int width;
  private final List<List<RecurrentLayer>> layers = new ArrayList<>();

  /**
   * Builds the layers.
   *
   * @param cells builds a cell whose parameters lie under the given path
   */
  public RecurrentStack(Options options, Shape shape, BiFunction<String, Shape, Cell> cells) {
    this.options = options;
    int directions = options.bidirectional() ? 2 : 1;
    width = directions * shape.hidden();
    for (int depth = 0; depth < options.layers(); depth++) {
      List<RecurrentLayer> layer = new ArrayList<>();
      for (int direction = 0; direction < directions; direction++) {
        boolean backwards = direction == 1;
        Cell cell =
            cells.apply(
                depth + (backwards ? ".backward" : ".forward"),
                new Shape(
                    depth == 0 ? shape.input() : width, shape.hidden(), direction, directions));
        layer.add(
            new RecurrentLayer(cell, backwards, options.weightDropout(), options.stateDropout()));
      }
      layers.add(layer);
    }
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public boolean causal() {
    return !options.bidirectional();
  }

  /** The carry holds every cell's final state: layer by layer, forward before backward. */
  @Override
  public Encoding encode(Sequences input) {
    List<Tensor> carry = new ArrayList<>();
    Encoding top = run(layers.get(0), input.tokens(), input, carry);
    for (List<RecurrentLayer> layer : layers.subList(1, layers.size())) {
      top = run(layer, dropout(top.tokens(), input.packing()), input, carry);
    }
    return top;
  }

  private static Encoding run(
      List<RecurrentLayer> layer, Tensor tokens, Sequences input, List<Tensor> carry) {
    List<Tensor> outputs = new ArrayList<>();
    List<Tensor> summaries = new ArrayList<>();
    for (RecurrentLayer direction : layer) {
      int from = carry.size();
      int to = from + direction.cell().stateWidths().size();
      Sequences own = input.withTokens(tokens);
      Encoding result =
          direction.run(
              own.carried()
                  .map(all -> own.continuing(new State(all.parts().subList(from, to))))
                  .orElse(own));
      outputs.add(result.tokens());
      summaries.add(result.summary());
      carry.addAll(result.carry().parts());
    }
    return new Encoding(concat(outputs), concat(summaries), new State(carry));
  }

  private Tensor dropout(Tensor tokens, Packing packing) {
    return options.variational()
        ? Dropout.variational(tokens, packing, options.layerDropout())
        : tokens.dropout(options.layerDropout());
  }
}

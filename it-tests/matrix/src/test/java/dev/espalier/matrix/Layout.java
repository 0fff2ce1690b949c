package dev.espalier.matrix;

import dev.espalier.api.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Where each parameter of a stack of cells lies in the state dict of the reference module. */
final class Layout {
  /**
   * Element i of the parameter is element {@code elements.get(i)} of the array. A parameter with
   * two places is the sum of both.
   */
  record Place(String path, String array, List<Integer> elements) {}

  private final List<Place> places = new ArrayList<>();
  private final String prefix;
  private final int layer;
  private final Shape shape;

  private Layout(int layer, Shape shape) {
    this.prefix = layer + (shape.direction() == 0 ? ".forward." : ".backward.");
    this.layer = layer;
    this.shape = shape;
  }

  /** The places of one cell's parameters. */
  static List<Place> of(String cell, int layer, Shape shape) {
    Layout layout = new Layout(layer, shape);
    switch (cell) {
      case "rnn" -> layout.pyTorch(cell, List.of("candidate"));
      case "gru" -> layout.pyTorch(cell, List.of("reset", "update", "candidate"));
      case "lstm" -> layout.pyTorch(cell, List.of("input", "forget", "candidate", "output"));
      case "sru" -> layout.sru();
      default -> throw new IllegalArgumentException("no layout for " + cell);
    }
    return layout.places;
  }

  /** The gates lie one below the other, each with a row for each output. */
  private void pyTorch(String cell, List<String> gates) {
    String suffix = "_l" + layer + (shape.direction() == 0 ? "" : "_reverse");
    int input = shape.input();
    int hidden = shape.hidden();
    for (String gate : gates) {
      int first = gates.indexOf(gate) * hidden;
      boolean insideReset = cell.equals("gru") && gate.equals("candidate");
      add(
          gate + ".input",
          "weight_ih" + suffix,
          input,
          (row, unit) -> (first + unit) * input + row);
      add(
          gate + ".recurrent",
          "weight_hh" + suffix,
          hidden,
          (row, unit) -> (first + unit) * hidden + row);
      add(gate + ".bias", "bias_ih" + suffix, 1, (row, unit) -> first + unit);
      add(
          insideReset ? "recurrent-bias" : gate + ".bias",
          "bias_hh" + suffix,
          1,
          (row, unit) -> first + unit);
    }
  }

  /** The three or four matrices of both directions are interleaved, unit by unit. */
  private void sru() {
    String module = "rnn_lst." + layer + ".";
    int units = shape.directions() * shape.hidden();
    int first = shape.direction() * shape.hidden();
    List<String> matrices =
        List.of("candidate", "forget", "reset", "skip").subList(0, shape.input() == units ? 3 : 4);
    for (String matrix : matrices) {
      add(
          matrix + ".weight",
          module + "weight",
          shape.input(),
          (row, unit) -> (row * units + first + unit) * matrices.size() + matrices.indexOf(matrix));
    }
    for (String gate : List.of("forget", "reset")) {
      int start = first + (gate.equals("reset") ? units : 0);
      add(gate + ".peephole", module + "weight_c", 1, (row, unit) -> start + unit);
      add(gate + ".bias", module + "bias", 1, (row, unit) -> start + unit);
    }
  }

  private void add(String path, String array, int rows, IntBinaryOperator element) {
    int hidden = shape.hidden();
    List<Integer> elements =
        IntStream.range(0, rows * hidden)
            .map(i -> element.applyAsInt(i / hidden, i % hidden))
            .boxed()
            .toList();
    places.add(new Place(prefix + path, array, elements));
  }
}

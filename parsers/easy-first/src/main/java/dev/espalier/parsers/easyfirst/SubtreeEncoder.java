package dev.espalier.parsers.easyfirst;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Cell;
import dev.espalier.api.Components;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Embedding;
import dev.espalier.layers.Linear;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * The hierarchical tree LSTM (sections 3 and 4.3). Each side of a subtree is a recurrent network
 * that reads the head word and then the modifiers on that side, from the head outwards.
 */
final class SubtreeEncoder {
  private final int width;
  private final Map<Side, List<Cell>> layers = new EnumMap<>(Side.class);
  private final Embedding relations;
  private final Linear reduction;

  SubtreeEncoder(
      Parameters parameters,
      Components components,
      int wordWidth,
      int relationCount,
      EasyFirst.Options options) {
    width = options.treeWidth();
    for (Side side : Side.values()) {
      List<Cell> cells = new ArrayList<>();
      for (int depth = 0; depth < options.treeLayers(); depth++) {
        String path = side.name().toLowerCase(Locale.ROOT) + "." + depth;
        Shape shape = new Shape(depth == 0 ? wordWidth : width, width);
        cells.add(components.create(Cell.class, options.cell(), path, shape));
      }
      layers.put(side, cells);
    }
    if (stateWidth() == 0) {
      throw new BadInputException(
          "'"
              + options.cell()
              + "' has no state in which to gather a word's modifiers; choose another cell");
    }
    relations =
        new Embedding(
            parameters.child("relations"),
            relationCount,
            options.relationWidth(),
            Initializer.uniform(0.1));
    reduction = Linear.of(parameters.child("modifier"), 2 * width + relations.width(), wordWidth);
  }

  /** The width of one side's output. */
  int width() {
    return width;
  }

  /** The width of one side's state, with the parts of all its layers side by side. */
  int stateWidth() {
    return cells(Side.LEFT).stream()
        .flatMap(cell -> cell.stateWidths().stream())
        .reduce(0, Integer::sum);
  }

  /** Returns the output and the state of a side that has read only its head word. */
  List<Tensor> start(Side side, Tensor words) {
    Scope scope = words.scope();
    Tensor first =
        concat(
            cells(side).stream().flatMap(cell -> cell.firstState(scope).parts().stream()).toList());
    return scope.fuse(List.of(words), in -> read(side, in.get(0), first));
  }

  /**
   * Returns the output and the state of a side that has read one more modifier.
   *
   * @param modifiers the outputs of each modifier's own two sides
   */
  List<Tensor> extend(Side side, Tensor states, Tensor modifiers, int[] relationIds) {
    return states
        .scope()
        .fuse(
            List.of(modifiers, relations.lookUp(relationIds), states),
            in -> read(side, tanh(reduction.apply(concat(in.get(0), in.get(1)))), in.get(2)));
  }

  private List<Tensor> read(Side side, Tensor input, Tensor state) {
    Tensor x = input;
    List<Tensor> next = new ArrayList<>();
    int from = 0;
    for (Cell cell : cells(side)) {
      List<Tensor> parts = new ArrayList<>();
      for (int partWidth : cell.stateWidths()) {
        parts.add(state.columns(from, from + partWidth));
        from += partWidth;
      }
      Step step = cell.step(x, new State(parts));
      next.addAll(step.state().parts());
      x = step.output();
    }
    return List.of(x, concat(next));
  }

  private List<Cell> cells(Side side) {
    return Objects.requireNonNull(layers.get(side));
  }
}

package dev.espalier.core.internal.wiring;

import dev.espalier.api.Cell;
import dev.espalier.api.Component;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.core.internal.engine.graph.Line;
import dev.espalier.core.internal.engine.graph.Operation;
import dev.espalier.core.internal.engine.trace.Tracer;
import dev.espalier.layers.RecurrentStack;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/** Finds the dropouts of a stack that have nothing to act on. */
final class StackOptions {
  private StackOptions() {}

  /** Whether a model stacks layers of its own, and so has a constructor that asks for these. */
  static boolean areAskedBy(Component component) {
    return PlainConstructor.of(component.implementation())
        .filter(found -> List.of(found.getParameterTypes()).contains(RecurrentStack.Options.class))
        .isPresent();
  }

  /** The options for such a model, on which those that need a cell have no effect. */
  static RecurrentStack.Options withoutCells(Settings settings, Component component) {
    RecurrentStack.Options options = settings.resolve(Catalog.STACK, RecurrentStack.Options.class);
    requireDepth(settings, options);
    for (String option : List.of("variational", "state-dropout", "weight-dropout")) {
      settings.onlyIf(Catalog.STACK, option, "'" + component.name() + "' is no cell", () -> false);
    }
    return options;
  }

  /**
   * The cell is built and traced only if a user has set a dropout that depends on its equations.
   */
  static void restrict(
      Settings settings,
      RecurrentStack.Options options,
      String name,
      Shape shape,
      Function<Parameters, Cell> cell) {
    requireDepth(settings, options);
    settings.onlyIf(
        Catalog.STACK,
        "variational",
        "there is no dropout between layers",
        () -> options.layers() > 1 && options.layerDropout() > 0);
    for (String option : List.of("state-dropout", "weight-dropout")) {
      settings.onlyIf(
          Catalog.STACK,
          option,
          "'" + name + "' multiplies its state by no matrix",
          () -> multipliesState(cell, shape));
    }
  }

  private static void requireDepth(Settings settings, RecurrentStack.Options options) {
    settings.onlyIf(
        Catalog.STACK, "layer-dropout", "there is only one layer", () -> options.layers() > 1);
  }

  private static boolean multipliesState(Function<Parameters, Cell> cell, Shape shape) {
    Tracer tracer = new Tracer();
    List<Line> lines;
    try {
      lines = tracer.step(cell.apply(tracer.parameters()), shape.input()).graph().lines();
    } catch (IllegalStateException | IllegalArgumentException needsARunningModel) {
      return true;
    }
    BitSet fromState = new BitSet();
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      fromState.set(i, isState(line) || line.arguments().stream().anyMatch(fromState::get));
      if (fromState.get(i) && line.operation() instanceof Operation.Product) {
        return true;
      }
    }
    return false;
  }

  private static boolean isState(Line line) {
    return line.operation() instanceof Operation.Leaf leaf
        && leaf.origin() == Operation.Origin.INPUT
        && leaf.index() > 0;
  }
}

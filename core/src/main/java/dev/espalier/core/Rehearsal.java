package dev.espalier.core;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Constraint;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Preparation;
import dev.espalier.core.internal.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Builds a run's model without training it, to learn its size and which options it has. */
final class Rehearsal<E> {
  private static final Logger log = LoggerFactory.getLogger(Rehearsal.class);
  private static final String WIDTH = "hidden";

  /** Widths are multiples of this, which fills whole vectors and divides among heads. */
  private static final int STEP = 8;

  private static final int WIDEST = 1 << 14;
  private static final double NEAR = 0.1;

  private final Training training;
  private final Preparation preparation;

  /** Generators resolve their options while the data is read. */
  private final Settings reading;

  Rehearsal(Training training) {
    this.training = training;
    training.check();
    try (Assembly<E> assembly = assemble(training.model, Defaults.of(training))) {
      preparation = assembly.task().prepare(new Dataset<>(training, assembly).train);
      reading = assembly.assembler().settings();
    }
  }

  /** What each part of the run asked of the settings. */
  List<Settings> settings() {
    List<Settings> all = new ArrayList<>(List.of(reading));
    try (Assembly<E> real = assemble(training.model, Defaults.of(training))) {
      all.add(build(real));
      String first = real.options().pretrain();
      if (!first.isEmpty()) {
        try (Assembly<E> earlier = assemble(first, Defaults.ofPretraining(training, first))) {
          all.add(build(earlier));
        }
      }
    }
    return all;
  }

  /** Sets the width that comes nearest to a number of parameters. */
  void resize(long wanted) {
    for (String key : training.settings.keySet()) {
      if (key.equals(WIDTH) || key.equals(training.task + "." + WIDTH)) {
        throw new BadInputException(
            "both " + key + " and the number of parameters set the size; give only one");
      }
    }
    long size = sizeAt(nearest(wanted, this::sizeAt));
    if (Math.abs(size - wanted) > NEAR * wanted) {
      log.warn(
          "no width gives {} about {} parameters; it will have {}", training.model, wanted, size);
    }
  }

  /** Sizes grow with the width, but may stand still if something else decides them. */
  static int nearest(long wanted, IntToLongFunction size) {
    int below = STEP;
    int above = STEP;
    while (above < WIDEST && size.applyAsLong(above) < wanted) {
      below = above;
      above *= 2;
    }
    while (above - below > STEP) {
      int middle = (below + above) / 2;
      if (size.applyAsLong(middle) < wanted) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return wanted - size.applyAsLong(below) <= size.applyAsLong(above) - wanted ? below : above;
  }

  private long sizeAt(int width) {
    training.set(WIDTH, width);
    try (Assembly<E> assembly = assemble(training.model, Defaults.of(training))) {
      build(assembly);
      return Weights.count(assembly.engine());
    }
  }

  private Settings build(Assembly<E> assembly) {
    try {
      assembly.build(preparation);
      assembly.optimizer();
    } catch (BadInputException e) {
      throw new BadInputException(training.model + ": " + e.getMessage(), e);
    }
    return assembly.assembler().settings();
  }

  private Assembly<E> assemble(String model, List<Map<String, String>> layers) {
    return training.assemble(model, layers, Blank::new);
  }

  /** Spares the initializers, which may read large files. */
  private record Blank(Parameters engine) implements Parameters {
    @Override
    public Tensor create(String name, int rows, int columns, Initializer unused) {
      return engine.create(name, rows, columns, Initializer.constant(0));
    }

    @Override
    public List<String> table(String name, Supplier<List<String>> entries) {
      return engine.table(name, entries);
    }

    @Override
    public Scope scope() {
      return engine.scope();
    }

    @Override
    public Parameters child(String name) {
      return new Blank(engine.child(name));
    }

    @Override
    public Parameters atRate(double factor) {
      return new Blank(engine.atRate(factor));
    }

    @Override
    public Parameters constrained(Constraint constraint) {
      return new Blank(engine.constrained(constraint));
    }
  }
}

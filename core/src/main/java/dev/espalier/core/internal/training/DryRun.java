package dev.espalier.core.internal.training;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Initializer;
import dev.espalier.api.task.Preparation;
import dev.espalier.core.internal.data.Corpus;
import dev.espalier.core.internal.data.Split;
import dev.espalier.core.internal.distillation.Lessons;
import dev.espalier.core.internal.model.ModelInstance;
import dev.espalier.core.internal.store.Weights;
import dev.espalier.core.internal.wiring.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Builds a run's model without training it, to learn its size and which options it has. */
public final class DryRun<E> {
  private static final Logger log = LoggerFactory.getLogger(DryRun.class);
  private static final String WIDTH = "hidden";

  /** Widths are multiples of this, which fills whole vectors and divides among heads. */
  private static final int STEP = 8;

  private static final int WIDEST = 1 << 14;
  private static final double NEAR = 0.1;

  private final RunSpec spec;
  private final Preparation preparation;

  /** Generators resolve their options while the data is read. */
  private final Settings reading;

  public DryRun(RunSpec spec) {
    this.spec = spec;
    spec.check();
    try (ModelInstance<E> instance = blank(spec.recipe())) {
      Corpus<E> corpus = new Corpus<>(spec.data(), instance.task(), instance.assembler());
      Split<E> data = corpus.split(instance.options());
      Optional<Lessons<E>> lessons = spec.lessons(instance, instance.task(), data);
      preparation =
          instance.task().prepare(lessons.map(Lessons::forPreparation).orElse(data.train()));
      reading = instance.settings();
    }
  }

  /** What each part of a run asks of the settings. It may differ from this one in its size. */
  public List<Settings> settings(RunSpec sized) {
    List<Settings> all = new ArrayList<>(List.of(reading));
    try (ModelInstance<E> real = blank(sized.recipe())) {
      all.add(build(real));
      String first = real.options().pretrain();
      if (!first.isEmpty()) {
        try (ModelInstance<E> earlier = blank(sized.pretraining(first))) {
          all.add(build(earlier));
        }
      }
    }
    return all;
  }

  /** The run with the width that comes nearest to a number of parameters. */
  public RunSpec resized(long wanted) {
    for (String key : spec.settings().keySet()) {
      if (key.equals(WIDTH) || key.equals(spec.task() + "." + WIDTH)) {
        throw new BadInputException(
            "both " + key + " and the number of parameters set the size; give only one");
      }
    }
    int width = nearest(wanted, this::sizeAt);
    long size = sizeAt(width);
    if (Math.abs(size - wanted) > NEAR * wanted) {
      log.warn(
          "no width gives {} about {} parameters; it will have {}", spec.model(), wanted, size);
    }
    return withWidth(width);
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

  private RunSpec withWidth(int width) {
    return spec.with(WIDTH, Integer.toString(width));
  }

  private long sizeAt(int width) {
    try (ModelInstance<E> instance = blank(withWidth(width).recipe())) {
      build(instance);
      return Weights.count(instance.engine());
    }
  }

  private Settings build(ModelInstance<E> instance) {
    try {
      instance.buildForTraining(preparation);
    } catch (BadInputException e) {
      throw new BadInputException(spec.model() + ": " + e.getMessage(), e);
    }
    return instance.settings();
  }

  private ModelInstance<E> blank(ModelInstance.Recipe recipe) {
    // Zeros spare the initializers, which may read large files.
    return new ModelInstance<>(spec.installation(), recipe, parameter -> Initializer.constant(0));
  }
}

package dev.espalier.core.internal.training;

import com.google.common.primitives.Doubles;
import dev.espalier.api.BadInputException;
import dev.espalier.api.StartingWeights;
import dev.espalier.api.task.Task;
import dev.espalier.core.Review;
import dev.espalier.core.TrainingListener;
import dev.espalier.core.internal.data.DataSpec;
import dev.espalier.core.internal.data.Split;
import dev.espalier.core.internal.distillation.Lessons;
import dev.espalier.core.internal.distillation.TeacherSpec;
import dev.espalier.core.internal.io.AtomicFile;
import dev.espalier.core.internal.model.Installation;
import dev.espalier.core.internal.model.ModelInstance;
import dev.espalier.core.internal.transfer.Origin;
import dev.espalier.core.internal.wiring.Keys;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that describes a run. It never changes.
 *
 * @param settings the user's, in the order in which they were given
 * @param origin the model that it starts from, if any
 * @param out where the model is saved, if anywhere
 */
public record RunSpec(
    Installation installation,
    String task,
    String model,
    DataSpec data,
    Map<String, String> settings,
    OptionalLong givenSeed,
    @Nullable Origin origin,
    Optional<TeacherSpec> teacher,
    @Nullable Path out,
    boolean resume,
    Observers observers) {
  public static final long DEFAULT_SEED = 1;

  /** Those who follow a run, and may stop it. */
  public record Observers(
      TrainingListener listener, @Nullable Consumer<Review> reviews, BooleanSupplier cancelled) {
    void stopIfCancelled(Supplier<String> place) {
      if (cancelled.getAsBoolean()) {
        throw new CancellationException("training was cancelled " + place.get());
      }
    }
  }

  public RunSpec {
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }

  long seed() {
    return givenSeed.orElse(DEFAULT_SEED);
  }

  /** The same run, with one more setting. */
  RunSpec with(String key, String value) {
    Map<String, String> more = new LinkedHashMap<>(settings);
    more.put(key, value);
    return new RunSpec(
        installation, task, model, data, more, givenSeed, origin, teacher, out, resume, observers);
  }

  /** Refuses whatever is wrong before any data is read. */
  void check() {
    if (data.train().isEmpty()) {
      throw new BadInputException("there is no training data; name some");
    }
    checkSettings();
  }

  void checkSettings() {
    Keys.requireKnown(settings.keySet(), installation.catalog());
    String epochs = settings.getOrDefault("train.epochs", settings.getOrDefault("epochs", ""));
    if (origin == null && Double.valueOf(0).equals(Doubles.tryParse(epochs.strip()))) {
      throw new BadInputException(
          "train.epochs cannot be '"
              + epochs
              + "'; give a whole number from 1, or start from a stored model with --from");
    }
    if (out != null) {
      AtomicFile.requireWritable(out);
      if (teacher.isPresent() && teacher.get().teacher().isAt(out)) {
        throw new BadInputException(
            "the student would replace its teacher, " + out + "; name another --out");
      }
    } else if (resume) {
      throw new BadInputException("a run can resume only from beside its model file; name that");
    }
  }

  /** The run's model. */
  ModelInstance.Recipe recipe() {
    return new ModelInstance.Recipe(task, model, seed(), OptionLayers.of(this));
  }

  /** The model that is trained before it. */
  ModelInstance.Recipe pretraining(String first) {
    return new ModelInstance.Recipe(task, first, seed(), OptionLayers.ofPretraining(this, first));
  }

  /** What the run learns from its teacher, if it has one. */
  <E> Optional<Lessons<E>> lessons(ModelInstance<E> student, Task<E> reader, Split<E> split) {
    return teacher.map(given -> new Lessons<>(given, student, reader, split, data.seed()));
  }

  /** A model whose weights come from their own initializers. */
  <E> ModelInstance<E> fresh(ModelInstance.Recipe recipe) {
    return new ModelInstance<>(installation, recipe, StartingWeights.Declaration::initializer);
  }

  /** What the provenance says of the data's seed. */
  Map<String, String> dataSeed() {
    return data.seed() == seed() ? Map.of() : Map.of(DataSpec.SEED_KEY, Long.toString(data.seed()));
  }
}

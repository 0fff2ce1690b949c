package dev.espalier.core.internal.distillation;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Distillation;
import dev.espalier.api.task.Prediction;
import dev.espalier.core.ModelInfo;
import dev.espalier.core.internal.model.Installation;
import dev.espalier.core.internal.model.ModelInstance;
import dev.espalier.core.internal.model.ModelLoader;
import dev.espalier.core.internal.transfer.Origin;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A stored model whose answers are learned. It remembers them, so that runs which share it, as
 * those of a comparison do, ask nothing twice.
 */
public final class Teacher {
  /** Its key in the provenance of a student. */
  public static final String KEY = "teacher";

  private static final Logger log = LoggerFactory.getLogger(Teacher.class);
  private static final long NOTICE_NANOS = Duration.ofSeconds(30).toNanos();

  private final Path file;
  private final Origin model;
  private final Map<Object, List<Double>> answers = new ConcurrentHashMap<>();
  private volatile List<String> labels = List.of();

  /** Reads the file at once. */
  public Teacher(Path file) {
    this.file = file;
    model = Origin.read(file);
  }

  public ModelInfo info() {
    return model.info();
  }

  public boolean isAt(Path other) {
    return model.isAt(other);
  }

  public boolean isSameAs(Teacher other) {
    return Arrays.equals(model.stored().bytes(), other.model.stored().bytes());
  }

  String description() {
    return model.description();
  }

  /** Known once it has answered anything. */
  List<String> labels() {
    return labels;
  }

  /**
   * Its probabilities of {@link #labels}, for each example.
   *
   * @param checkpoint is run before each batch, and may throw to stop the work
   */
  @SuppressWarnings("unchecked") // It has the student's task, and so the same kind of example.
  <E> List<List<Double>> answer(
      List<E> examples, Function<E, Object> input, Installation installation, Runnable checkpoint) {
    Map<Object, E> fresh = new LinkedHashMap<>();
    examples.forEach(example -> fresh.putIfAbsent(input.apply(example), example));
    fresh.keySet().removeIf(answers::containsKey);
    if (!fresh.isEmpty()) {
      try (ModelInstance<E> instance =
          (ModelInstance<E>)
              ModelLoader.load(
                  installation, file, model.stored(), Map.of(), ModelInstance::build)) {
        ask(instance, List.copyOf(fresh.values()), input, checkpoint);
      }
    }
    return examples.stream()
        .map(example -> Objects.requireNonNull(answers.get(input.apply(example))))
        .toList();
  }

  private <E> void ask(
      ModelInstance<E> instance, List<E> examples, Function<E, Object> input, Runnable checkpoint) {
    Distillation<E> own =
        instance
            .task()
            .distillation()
            .orElseThrow(
                () ->
                    fault(
                        "it gives no probabilities of labels to learn from",
                        "name a teacher that does"));
    long noticed = System.nanoTime();
    int done = 0;
    for (List<E> batch : Lists.partition(examples, instance.options().batch())) {
      checkpoint.run();
      List<Prediction> predictions = instance.predict(batch.stream().map(own::adopt).toList());
      for (int i = 0; i < batch.size(); i++) {
        remember(input.apply(batch.get(i)), predictions.get(i).probabilities());
      }
      done += batch.size();
      if (System.nanoTime() - noticed > NOTICE_NANOS) {
        log.info("the teacher has answered {} of {} inputs", done, examples.size());
        noticed = System.nanoTime();
      }
    }
  }

  private void remember(Object input, Map<String, Double> probabilities) {
    if (probabilities.isEmpty() || !probabilities.values().stream().allMatch(Double::isFinite)) {
      throw fault("its probabilities are missing or not finite", "name another teacher");
    }
    if (labels.isEmpty()) {
      labels = List.copyOf(probabilities.keySet());
    }
    answers.put(input, Doubles.asList(Doubles.toArray(probabilities.values())));
  }

  BadInputException fault(String cause, String remedy) {
    return BadInputException.in(file.toString(), cause, remedy).as(BadInputException.Kind.USAGE);
  }
}

package dev.espalier.core.internal.inference;

import com.google.common.collect.Lists;
import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.core.internal.model.ModelInstance;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Batches the inputs of several sources together, and keeps their answers and faults apart. */
public final class SharedBatches<E> {
  private record Input<E>(int source, E example) {}

  private final ModelInstance<E> instance;
  private final Map<Integer, List<Prediction>> answers = new HashMap<>();
  private final Map<Integer, BadInputException> faults = new HashMap<>();

  private SharedBatches(ModelInstance<E> instance) {
    this.instance = instance;
  }

  /** Makes an outcome of each source's answers, or else of none and its fault. */
  public static <E, R> List<R> predict(
      ModelInstance<E> instance,
      List<Source> sources,
      BiFunction<List<Prediction>, Optional<BadInputException>, R> outcome) {
    SharedBatches<E> work = new SharedBatches<>(instance);
    Lists.partition(work.read(sources), instance.options().batch()).forEach(work::answer);
    return IntStream.range(0, sources.size())
        .mapToObj(source -> work.outcome(source, outcome))
        .toList();
  }

  private List<Input<E>> read(List<Source> sources) {
    List<Input<E>> inputs = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      try (Stream<E> examples = instance.task().read(sources.get(i), Task.Purpose.UNLABELLED)) {
        for (E example : examples.toList()) {
          inputs.add(new Input<>(i, example));
        }
      } catch (BadInputException e) {
        faults.put(i, e);
      }
    }
    return inputs;
  }

  private void answer(List<Input<E>> batch) {
    try {
      List<Prediction> predictions = instance.predict(batch.stream().map(Input::example).toList());
      for (int i = 0; i < batch.size(); i++) {
        answers
            .computeIfAbsent(batch.get(i).source(), unused -> new ArrayList<>())
            .add(predictions.get(i));
      }
    } catch (BadInputException refusal) {
      if (batch.size() == 1) {
        faults.putIfAbsent(batch.get(0).source(), refusal);
      } else {
        batch.forEach(input -> answer(List.of(input)));
      }
    }
  }

  private <R> R outcome(
      int source, BiFunction<List<Prediction>, Optional<BadInputException>, R> outcome) {
    Optional<BadInputException> fault = Optional.ofNullable(faults.get(source));
    return outcome.apply(
        fault.isPresent() ? List.of() : List.copyOf(answers.getOrDefault(source, List.of())),
        fault);
  }
}

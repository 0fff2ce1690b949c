package dev.espalier.core;

import com.google.common.collect.Lists;
import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Batches the inputs of several sources together, and keeps their answers and faults apart. */
final class SharedBatches<E> {
  private record Input<E>(int source, E example) {}

  private final Assembly<E> assembly;
  private final Map<Integer, List<Prediction>> answers = new HashMap<>();
  private final Map<Integer, BadInputException> faults = new HashMap<>();

  private SharedBatches(Assembly<E> assembly) {
    this.assembly = assembly;
  }

  static <E> List<Model.Outcome> predict(Assembly<E> assembly, List<Source> sources) {
    SharedBatches<E> work = new SharedBatches<>(assembly);
    Lists.partition(work.read(sources), assembly.options().batch()).forEach(work::answer);
    return IntStream.range(0, sources.size()).mapToObj(work::outcome).toList();
  }

  private List<Input<E>> read(List<Source> sources) {
    List<Input<E>> inputs = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      try (Stream<E> examples = assembly.task().read(sources.get(i), Task.Purpose.UNLABELLED)) {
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
      List<Prediction> predictions = assembly.predict(batch.stream().map(Input::example).toList());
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

  private Model.Outcome outcome(int source) {
    Optional<BadInputException> fault = Optional.ofNullable(faults.get(source));
    return new Model.Outcome(
        fault.isPresent() ? List.of() : List.copyOf(answers.getOrDefault(source, List.of())),
        fault);
  }
}

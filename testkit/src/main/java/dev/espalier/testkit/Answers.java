package dev.espalier.testkit;

import static dev.espalier.testkit.Plain.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Doubles;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Vectors;
import dev.espalier.core.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What a model predicts for a file, with its numbers apart from the rest, so that rounding can be
 * allowed for.
 *
 * @param choices the names of the fields, and every value that is not a number
 */
record Answers(List<Object> choices, List<Double> numbers) {
  static Answers of(Model model, Source inputs) {
    List<Prediction> predictions = model.predict(inputs);
    assertThat(predictions).as("the predictions").isNotEmpty();
    Answers answers = new Answers(new ArrayList<>(), new ArrayList<>());
    predictions.forEach(prediction -> answers.add(prediction.fields()));
    return answers;
  }

  static Answers of(Scores scores) {
    Answers answers = new Answers(new ArrayList<>(List.of(scores.count())), new ArrayList<>());
    scores.metrics().forEach(metric -> answers.add(List.of(metric.name(), metric.value())));
    return answers;
  }

  static Answers of(List<Vectors> inputs) {
    Answers answers = new Answers(new ArrayList<>(), new ArrayList<>());
    for (Vectors vectors : inputs) {
      answers.choices.add(vectors.tokens().size());
      answers.add(Doubles.asList(vectors.whole()));
      vectors.tokens().forEach(token -> answers.add(Doubles.asList(token)));
    }
    return answers;
  }

  void assertMatch(String what, Answers expected, double tolerance) {
    assertThat(choices).as(what).isEqualTo(expected.choices);
    assertClose(what, Doubles.toArray(numbers), Doubles.toArray(expected.numbers), tolerance);
  }

  private void add(Object value) {
    if (value instanceof Map<?, ?> map) {
      map.forEach((name, field) -> add(List.of(name, field)));
    } else if (value instanceof Iterable<?> elements) {
      elements.forEach(this::add);
    } else if (value instanceof Number number) {
      numbers.add(number.doubleValue());
    } else {
      choices.add(value);
    }
  }
}

package org.example.plugin;

import static dev.espalier.api.Tensors.square;

import dev.espalier.api.Encoder;
import dev.espalier.api.Packing;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import dev.espalier.layers.Embedding;
import dev.espalier.layers.Linear;
import dev.espalier.layers.Vocabulary;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The network of {@code grade}. */
record Grader(Vocabulary words, Embedding embedding, Encoder encoder, Linear output)
    implements Network<Essay> {
  @Override
  public List<Batch> batches(List<Essay> examples, Batching batching) {
    return batching.shuffled(
        examples, essay -> essay.words().size(), batch -> errors(batch).mean());
  }

  @Override
  public List<Prediction> predict(List<Essay> batch) {
    return Arrays.stream(grades(batch).values())
        .mapToObj(
            grade ->
                new Prediction(String.format(Locale.ROOT, "%.2f", grade), Map.of("grade", grade)))
        .toList();
  }

  @Override
  public Scorer<Essay> scorer() {
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    return new Scorer<>() {
      @Override
      public void add(List<Essay> batch) {
        Arrays.stream(errors(batch).values()).forEach(errors);
      }

      @Override
      public Scores scores() {
        return new Scores(
            errors.getCount(), List.of(new Scores.Metric("mse", errors.getAverage(), false)));
      }
    };
  }

  private Tensor errors(List<Essay> batch) {
    Tensor grades = grades(batch);
    Tensor right =
        grades
            .scope()
            .constant(batch.size(), 1, batch.stream().mapToDouble(Essay::grade).toArray());
    return square(grades.minus(right));
  }

  private Tensor grades(List<Essay> batch) {
    List<String> all = batch.stream().flatMap(essay -> essay.words().stream()).toList();
    Packing packing = Packing.of(batch.stream().mapToInt(essay -> essay.words().size()).toArray());
    Sequences input = new Sequences(embedding.lookUp(words.ids(all)), packing).withWords(all);
    return output.apply(encoder.encode(input).summary());
  }
}

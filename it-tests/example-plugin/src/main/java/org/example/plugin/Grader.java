package org.example.plugin;

import static dev.espalier.api.Tensors.square;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Embeddable;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Vectors;
import dev.espalier.formats.Sentence;
import dev.espalier.layers.Linear;
import dev.espalier.toolkit.TextEmbedder;
import dev.espalier.toolkit.scoring.TallyScorer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The network of {@code grade}. */
record Grader(TextEmbedder vectors, Linear output) implements Network<Essay>, Embeddable<Essay> {
  @Override
  public List<Batch> batches(List<Essay> examples, Batching batching) {
    return batching.shuffled(examples, essay -> essay.text().words().size(), this::loss);
  }

  @Override
  public List<Prediction> predict(List<Essay> batch) {
    return grades(batch).stream()
        .map(
            grade ->
                new Prediction(String.format(Locale.ROOT, "%.2f", grade), Map.of("grade", grade)))
        .toList();
  }

  @Override
  public Scorer<Essay> scorer() {
    return new TallyScorer<>(Essay::grade, this::grades, new SquaredErrors());
  }

  @Override
  public List<Vectors> vectors(List<Essay> batch) {
    return vectors.embed(texts(batch));
  }

  private Tensor loss(List<Essay> batch) {
    double[] right = batch.stream().mapToDouble(Essay::grade).toArray();
    return vectors.loss(
        texts(batch),
        v -> square(output.apply(v).minus(v.scope().constant(right.length, 1, right))).mean());
  }

  private List<Double> grades(List<Essay> batch) {
    return Arrays.stream(output.apply(vectors.of(texts(batch))).values()).boxed().toList();
  }

  private static List<Sentence> texts(List<Essay> batch) {
    return batch.stream().map(Essay::text).toList();
  }
}

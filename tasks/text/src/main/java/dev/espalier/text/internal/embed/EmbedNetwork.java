package dev.espalier.text.internal.embed;

import static dev.espalier.api.Tensors.sqrt;
import static dev.espalier.api.Tensors.square;

import dev.espalier.api.Tensor;
import dev.espalier.api.TextReader;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Embeddable;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Vectors;
import dev.espalier.layers.Pooling;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Answers with each text's vector. */
record EmbedNetwork(TextReader reader, Pooling pooling, boolean normalize)
    implements Network<List<String>>, Embeddable<List<String>> {
  @Override
  public List<Batch> batches(List<List<String>> examples, Batching batching) {
    throw EmbedTask.nothingToLearn();
  }

  @Override
  public Scorer<List<String>> scorer() {
    throw EmbedTask.nothingToLearn();
  }

  @Override
  public List<Prediction> predict(List<List<String>> batch) {
    return vectors(batch).stream()
        .map(vectors -> Arrays.stream(vectors.whole()).mapToObj(value -> (float) value).toList())
        .map(vector -> new Prediction(vector.toString(), Map.of("vector", vector)))
        .toList();
  }

  @Override
  public List<Vectors> vectors(List<List<String>> batch) {
    return Vectors.ofAll(batch, words -> !words.isEmpty(), reader.width(), this::encode);
  }

  private List<Vectors> encode(List<List<String>> texts) {
    TextReader.Reading reading = reader.read(texts.stream().map(TextReader.Segments::of).toList());
    Tensor wholes = pooling.apply(reading.encoding(), reading.packing());
    if (normalize) {
      wholes = wholes.dividedBy(sqrt(square(wholes).rowSums()));
    }
    return Vectors.of(wholes, reading.encoding().tokens(), reading.packing());
  }
}

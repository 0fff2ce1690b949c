package dev.espalier.pytorch;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Packing;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Embeddable;
import dev.espalier.api.task.Incremental;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Vectors;
import dev.espalier.layers.RunningEncoder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Answers with the encoder's own outputs. */
record EncodeNetwork(Encoder encoder, int input, Supplier<Scope> scope)
    implements Network<List<double[]>>, Embeddable<List<double[]>>, Incremental<double[]> {
  @Override
  public List<Batch> batches(List<List<double[]>> examples, Batching batching) {
    throw EncodeTask.unlabelled();
  }

  @Override
  public Scorer<List<double[]>> scorer() {
    throw EncodeTask.unlabelled();
  }

  @Override
  public List<Prediction> predict(List<List<double[]>> batch) {
    Sequences sequences = sequences(batch);
    return predictions(encoder.encode(sequences), sequences.packing());
  }

  @Override
  public List<Vectors> vectors(List<List<double[]>> batch) {
    Sequences sequences = sequences(batch);
    Encoding encoding = encoder.encode(sequences);
    return Vectors.of(encoding.summary(), encoding.tokens(), sequences.packing());
  }

  @Override
  public Class<double[]> element() {
    return double[].class;
  }

  @Override
  public Function<double[], Prediction> start() {
    RunningEncoder running = new RunningEncoder(encoder);
    return vector -> {
      if (vector.length != input || !Arrays.stream(vector).allMatch(Double::isFinite)) {
        throw new BadInputException(
                "a vector is " + Arrays.toString(vector) + "; give " + input + " finite numbers")
            .as(BadInputException.Kind.DATA);
      }
      Sequences step = sequences(List.of(List.of(vector)));
      return predictions(running.next(step), step.packing()).get(0);
    };
  }

  private Sequences sequences(List<List<double[]>> batch) {
    Packing packing = Packing.of(batch.stream().mapToInt(List::size).toArray());
    double[] values =
        batch.stream().flatMap(List::stream).flatMapToDouble(Arrays::stream).toArray();
    return new Sequences(scope.get().constant(packing.rows(), input, values), packing);
  }

  private static List<Prediction> predictions(Encoding encoding, Packing packing) {
    List<List<Float>> tokens = rows(encoding.tokens());
    List<List<List<Float>>> carry =
        encoding.carry().parts().stream().map(EncodeNetwork::rows).toList();
    return IntStream.range(0, packing.sequences())
        .mapToObj(
            i ->
                prediction(
                    List.copyOf(tokens.subList(packing.start(i), packing.start(i + 1))),
                    carry.stream().map(part -> part.get(i)).toList()))
        .toList();
  }

  private static Prediction prediction(List<List<Float>> outputs, List<List<Float>> state) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("outputs", outputs);
    fields.put("state", state);
    return new Prediction(outputs.toString(), fields);
  }

  /** Reads the tensor once, since on a GPU each read waits for the device. */
  private static List<List<Float>> rows(Tensor tensor) {
    double[] values = tensor.values();
    int width = tensor.columns();
    return IntStream.range(0, tensor.rows())
        .mapToObj(
            row ->
                Arrays.stream(values, row * width, (row + 1) * width)
                    .mapToObj(value -> (float) value)
                    .toList())
        .toList();
  }
}

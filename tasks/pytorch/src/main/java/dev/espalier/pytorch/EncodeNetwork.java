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
import dev.espalier.api.task.Incremental;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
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
    implements Network<List<double[]>>, Incremental<double[]> {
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
    Encoding encoding = encoder.encode(sequences);
    return IntStream.range(0, batch.size())
        .mapToObj(i -> prediction(encoding, sequences.packing(), i))
        .toList();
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
            "a vector is " + Arrays.toString(vector) + "; give " + input + " finite numbers");
      }
      Sequences step = sequences(List.of(List.of(vector)));
      return prediction(running.next(step), step.packing(), 0);
    };
  }

  private Sequences sequences(List<List<double[]>> batch) {
    Packing packing = Packing.of(batch.stream().mapToInt(List::size).toArray());
    double[] values =
        batch.stream().flatMap(List::stream).flatMapToDouble(Arrays::stream).toArray();
    return new Sequences(scope.get().constant(packing.rows(), input, values), packing);
  }

  private static Prediction prediction(Encoding encoding, Packing packing, int sequence) {
    List<List<Float>> outputs =
        IntStream.range(packing.start(sequence), packing.start(sequence + 1))
            .mapToObj(row -> row(encoding.tokens(), row))
            .toList();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("outputs", outputs);
    fields.put(
        "state", encoding.carry().parts().stream().map(part -> row(part, sequence)).toList());
    return new Prediction(outputs.toString(), fields);
  }

  private static List<Float> row(Tensor tensor, int row) {
    return Arrays.stream(tensor.rows(row, row + 1).values())
        .mapToObj(value -> (float) value)
        .toList();
  }
}

package dev.espalier.pytorch;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.api.task.Task.Purpose;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs a network that has no head, and so no loss, on sequences of vectors. */
final class EncodeTask implements Task<List<double[]>> {
  private static final String INPUT = "input-width";

  record Options(
      @Option(value = "128", min = 1, max = 65536, help = "Width of the encoder.") int hidden) {}

  private final Parameters parameters;
  private final Components components;
  private final Options options;
  private int input;

  @Inject
  EncodeTask(Parameters parameters, Components components, Options options) {
    this.parameters = parameters;
    this.components = components;
    this.options = options;
  }

  static Preparation preparation(int input) {
    return new Preparation(Map.of(INPUT, List.of(String.valueOf(input))));
  }

  static BadInputException unlabelled() {
    return new BadInputException(
        "encode has no answers to learn or score; import a model for it, and use predict");
  }

  @Override
  public Stream<List<double[]>> read(Source source, Purpose purpose) {
    if (purpose == Purpose.LABELLED) {
      throw unlabelled();
    }
    return VectorReader.read(source, input);
  }

  @Override
  public Preparation prepare(List<List<double[]>> training) {
    throw unlabelled();
  }

  @Override
  public Network<List<double[]>> build(Preparation preparation) {
    input = Integer.parseInt(preparation.table(INPUT).get(0));

    Encoder encoder =
        components.create(
            Encoder.class, components.model(), "encoder", new Shape(input, options.hidden()));
    return new EncodeNetwork(encoder, input, parameters::scope);
  }
}

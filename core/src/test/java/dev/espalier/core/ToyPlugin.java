package dev.espalier.core;

import static dev.espalier.api.Tensors.crossEntropy;
import static dev.espalier.api.Tensors.square;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Cell;
import dev.espalier.api.Children;
import dev.espalier.api.Component;
import dev.espalier.api.Components;
import dev.espalier.api.Composer;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Option;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Plugin;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Generator;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.layers.Linear;
import jakarta.inject.Inject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Components just big enough to train: is the sum of a line's numbers positive? */
public final class ToyPlugin implements Plugin {
  @Override
  public List<Component> components() {
    return List.of(
        Component.of("sign", SignTask.class, "")
            .withOptions(SignTask.SignTaskOptions.class)
            .withDefault("train.rate", "0.03")
            .withDefault("train.epochs", "4")
            .withDefault("train.batch", "10")
            .withDefault("leaky.leak", "0.8"),
        Component.of("leaky", Leaky.class, "")
            .withOptions(Leaky.LeakyOptions.class)
            .withDefault("train.batch", "8"),
        Component.of("wrapper", Wrapper.class, "").withOptions(Wrapper.WrapperOptions.class),
        Component.of("adder", Adder.class, ""),
        Component.of("numbers", Numbers.class, "").withOptions(Numbers.NumbersOptions.class));
  }

  public static Espalier espalier() {
    return Espalier.builder().plugin(new ToyPlugin()).threads(1).build();
  }

  public static Training training() {
    return espalier().train("sign", "leaky").on(Espalier.generated("numbers"));
  }

  public static ModelInfo run(Training training) {
    try (Model model = training.run()) {
      return model.info();
    }
  }

  static final class Leaky implements Cell {
    record LeakyOptions(
        @Option(value = "0.5", min = 0, max = 1, help = "") double leak,
        @Option(value = "0", min = 0, max = 0.9, help = "") double dropout) {
      LeakyOptions {
        if (leak == 1) {
          throw new IllegalArgumentException("it would never forget");
        }
      }
    }

    private final LeakyOptions options;
    private final Linear input;
    private final int width;

    @Inject
    Leaky(Shape shape, Parameters parameters, LeakyOptions options) {
      if (shape.hidden() == 13) {
        throw new BadInputException("leaky cannot be 13 wide");
      }
      this.options = options;
      width = shape.hidden();
      input = Linear.of(parameters.child("input"), shape.input(), width);
    }

    @Override
    public List<Integer> stateWidths() {
      return List.of(width);
    }

    @Override
    public Step step(Tensor x, State previous) {
      return Step.of(
          tanh(
              input
                  .apply(x)
                  .dropout(options.dropout())
                  .plus(previous.get(0).times(options.leak()))));
    }
  }

  static final class Adder implements Composer {
    private final Linear input;

    @Inject
    Adder(Shape shape, Parameters parameters) {
      input = Linear.of(parameters.child("input"), shape.input(), 2);
    }

    @Override
    public List<Integer> stateWidths() {
      return List.of(2);
    }

    @Override
    public State leaf(Tensor x) {
      return State.of(input.apply(x));
    }

    @Override
    public State compose(Children children) {
      return State.of(children.left().get(0).plus(children.right().get(0)));
    }
  }

  /**
   * Another encoder at its own path, with a parameter that only an added loss moves, and one idle.
   */
  static final class Wrapper implements Encoder {
    record WrapperOptions(
        @Option(value = "leaky", help = "") String inner,
        @Option(value = "1", help = "") double pull) {}

    private final Encoder inner;
    private final Tensor pulled;

    @Inject
    Wrapper(Shape shape, Parameters parameters, Components components, WrapperOptions options) {
      inner = components.create(Encoder.class, options.inner(), "", shape);
      pulled = parameters.create("pulled", 1, 1, Initializer.constant(options.pull()));
      parameters.create("idle", 1, 1, Initializer.constant(1));
    }

    @Override
    public int width() {
      return inner.width();
    }

    @Override
    public boolean causal() {
      return inner.causal();
    }

    @Override
    public Encoding encode(Sequences input) {
      Scope scope = input.tokens().scope();
      scope.addLoss(square(pulled));
      scope.tally("length", input.packing().rows(), input.packing().sequences());
      return inner.encode(input);
    }
  }

  static final class Numbers implements Generator {
    record NumbersOptions(@Option(value = "100", min = 1, help = "") int lines) {}

    private final int lines;

    @Inject
    Numbers(NumbersOptions options) {
      lines = options.lines();
    }

    @Override
    public String generate(RandomGenerator random) {
      return Stream.generate(
              () ->
                  random
                      .doubles(1 + random.nextInt(3), -1, 1)
                      .mapToObj(Double::toString)
                      .collect(Collectors.joining(" ", "", "\n")))
          .limit(lines)
          .collect(Collectors.joining());
    }
  }

  static final class SignTask implements Task<List<Double>> {
    record SignTaskOptions(
        @Option(value = "4", min = 1, help = "") int hidden,
        @Option(value = "0.1", min = 0, max = 0.9, help = "") double dropout,
        @Option(value = "false", help = "") boolean ordered,
        @Option(value = "false", help = "Score the loss as if more were better.")
            boolean contrary) {}

    private final Parameters parameters;
    private final Components components;
    private final SignTaskOptions options;

    @Inject
    SignTask(Parameters parameters, Components components, SignTaskOptions options) {
      this.parameters = parameters;
      this.components = components;
      this.options = options;
    }

    @Override
    public Stream<List<Double>> read(Source source, Purpose purpose) {
      if (!source.files().isEmpty()) {
        return source.files().stream().flatMap(file -> read(file, purpose));
      }
      try {
        BufferedReader reader =
            new BufferedReader(
                new InputStreamReader(source.opener().open(), StandardCharsets.UTF_8));
        return reader.lines().map(SignTask::parse);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private static List<Double> parse(String line) {
      if (line.equals("bad")) {
        throw new BadInputException("a bad line");
      }
      return Pattern.compile(" ").splitAsStream(line).map(Double::valueOf).toList();
    }

    @Override
    public boolean ordered() {
      return options.ordered();
    }

    @Override
    public Preparation prepare(List<List<Double>> training) {
      return new Preparation(
          Map.of("seen", training.stream().map(line -> line.get(0).toString()).toList()));
    }

    @Override
    public Network<List<Double>> build(Preparation preparation) {
      Encoder encoder =
          components.create(
              Encoder.class, components.model(), "encoder", new Shape(1, options.hidden()));
      return new SignNetwork(
          encoder, parameters.create("output", encoder.width(), 2, Initializer.glorot()), options);
    }
  }

  record SignNetwork(Encoder encoder, Tensor output, SignTask.SignTaskOptions options)
      implements Network<List<Double>> {
    private Tensor scores(List<List<Double>> batch) {
      Packing packing = Packing.of(batch.stream().mapToInt(List::size).toArray());
      double[] values = batch.stream().flatMap(List::stream).mapToDouble(x -> x).toArray();
      Sequences input = new Sequences(output.scope().constant(values.length, 1, values), packing);
      return encoder.encode(input).summary().dropout(options.dropout()).matmul(output);
    }

    private Tensor losses(List<List<Double>> batch) {
      return crossEntropy(
          scores(batch),
          batch.stream()
              .mapToInt(line -> line.stream().mapToDouble(x -> x).sum() > 0 ? 1 : 0)
              .toArray());
    }

    @Override
    public List<Batch> batches(List<List<Double>> examples, Batching batching) {
      return batching.shuffled(examples, List::size, batch -> losses(batch).mean());
    }

    @Override
    public Scorer<List<Double>> scorer() {
      return new Scorer<>() {
        private double total;
        private long count;

        @Override
        public void add(List<List<Double>> batch) {
          if (batch.contains(List.of(13.5))) {
            throw new BadInputException("13.5 cannot be scored");
          }
          total += losses(batch).sum().value();
          count += batch.size();
        }

        @Override
        public Scores scores() {
          return new Scores(
              count, List.of(new Scores.Metric("loss", total / count, options.contrary())));
        }
      };
    }

    @Override
    public List<Prediction> predict(List<List<Double>> batch) {
      return Arrays.stream(scores(batch).argmax())
          .mapToObj(best -> new Prediction(best == 1 ? "+" : "-", Map.of()))
          .toList();
    }
  }
}

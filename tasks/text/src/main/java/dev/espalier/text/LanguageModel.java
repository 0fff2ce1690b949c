package dev.espalier.text;

import dev.espalier.api.Packing;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Generative;
import dev.espalier.api.task.Incremental;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.WorstErrors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Trains, scores and continues running text. Every text is read as if it followed a line end. */
final class LanguageModel implements Network<Passage>, Generative, Incremental<String> {
  /** The most tokens that are scored in one product. */
  private static final int SCORING_WINDOW = 512;

  private final Lexicon lexicon;
  private final NextToken layers;
  private final LanguageModelOptions options;

  LanguageModel(Lexicon lexicon, NextToken layers, LanguageModelOptions options) {
    this.lexicon = lexicon;
    this.layers = layers;
    this.options = options;
  }

  @Override
  public List<Batch> batches(List<Passage> examples, Batching batching) {
    int[] text = lexicon.ids(examples);
    // A new offset each epoch moves the cuts, so no dependency is always cut.
    Windows windows =
        new Windows(
            text, batching.random().nextInt(text.length), batching.size(), options.window());
    // Without a carry the windows may be a little shorter than the span, and must still end it.
    Memory memory = new Memory(options.carry() ? options.span() : 1, batching.carried());
    return IntStream.range(0, windows.count()).mapToObj(i -> batch(windows, i, memory)).toList();
  }

  private Batch batch(Windows windows, int i, Memory memory) {
    Packing packing = windows.packing(i);
    return new Batch(
        packing.rows(),
        () -> layers.trainingLoss(windows.inputs(i), windows.targets(i), packing, memory));
  }

  @Override
  public Scorer<Passage> scorer() {
    return new Scorer<>() {
      private final Reading reading = new Reading();
      private final WorstErrors worst =
          new WorstErrors("The most surprising lines", "Line", "Bits", "Tokens");
      private long characters;

      @Override
      public void add(List<Passage> batch) {
        List<int[]> lines = batch.stream().map(line -> lexicon.ids(List.of(line))).toList();
        double[] nats = reading.read(lines.stream().flatMapToInt(Arrays::stream).toArray());
        int from = 0;
        for (int i = 0; i < batch.size(); i++) {
          String text = batch.get(i).text();
          int tokens = lines.get(i).length;
          double bits = Arrays.stream(nats, from, from + tokens).sum() / Math.log(2);
          worst.add(
              bits,
              () ->
                  List.of(text, String.format(Locale.ROOT, "%.1f", bits), String.valueOf(tokens)));
          from += tokens;
        }
        characters += batch.stream().mapToLong(Passage::characters).sum();
      }

      @Override
      public List<Exhibit> exhibits() {
        return List.of(worst.listing());
      }

      @Override
      public Scores scores() {
        return new Scores(
            reading.tokens,
            List.of(
                new Scores.Metric("perplexity", reading.perplexity(), false),
                new Scores.Metric(
                    "bpc", reading.nats / Math.log(2) / Math.max(1, characters), false)));
      }
    };
  }

  /** The natural logarithm of each line's probability, end included, as a text by itself. */
  @Override
  public List<Prediction> predict(List<Passage> batch) {
    return batch.stream().map(this::predict).toList();
  }

  private Prediction predict(Passage line) {
    Reading reading = new Reading();
    reading.read(lexicon.ids(List.of(line)));
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("log_probability", -reading.nats);
    fields.put("tokens", reading.tokens);
    fields.put("perplexity", reading.perplexity());
    return new Prediction(String.format(Locale.ROOT, "%.4f", -reading.nats), fields);
  }

  @Override
  public Supplier<String> continuation(String prompt, double temperature, RandomGenerator random) {
    return new Continuation(lexicon, layers, prompt, temperature, random);
  }

  @Override
  public Class<String> element() {
    return String.class;
  }

  @Override
  public Function<String, Prediction> start() {
    return new TokenFeed(lexicon, layers);
  }

  /** One pass through a text, with the state carried from its start to its end. */
  private final class Reading {
    private final Memory memory = layers.memory();
    private int previous = lexicon.lineEnd();
    private double nats;
    private long tokens;

    /** Returns the loss of each token. */
    double[] read(int[] ids) {
      double[] each = new double[ids.length];
      int from = 0;
      while (from < ids.length) {
        int to = from + memory.room(Math.min(ids.length - from, SCORING_WINDOW));
        int[] targets = Arrays.copyOfRange(ids, from, to);
        int[] inputs = new int[targets.length];
        inputs[0] = previous;
        System.arraycopy(targets, 0, inputs, 1, targets.length - 1);
        Tensor losses = layers.losses(inputs, targets, Packing.of(targets.length), memory);
        System.arraycopy(losses.values(), 0, each, from, targets.length);
        tokens += targets.length;
        previous = targets[targets.length - 1];
        from = to;
      }
      nats += Arrays.stream(each).sum();
      return each;
    }

    double perplexity() {
      return Math.exp(nats / Math.max(1, tokens));
    }
  }
}

package dev.espalier.text.internal.languagemodel;

import dev.espalier.api.Packing;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Embeddable;
import dev.espalier.api.task.Generative;
import dev.espalier.api.task.Incremental;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Trains, scores and continues running text. Every text is read as if it followed a line end. */
final class LanguageModel
    implements Network<Passage>, Embeddable<Passage>, Generative, Incremental<String> {

  private final Lexicon lexicon;
  private final LanguageModelLayers layers;
  private final LanguageModelOptions options;

  LanguageModel(Lexicon lexicon, LanguageModelLayers layers, LanguageModelOptions options) {
    this.lexicon = lexicon;
    this.layers = layers;
    this.options = options;
  }

  @Override
  public List<Batch> batches(List<Passage> examples, Batching batching) {
    int[] text = lexicon.ids(examples);
    // A new offset each epoch moves the cuts, so no dependency is always cut.
    BpttWindows windows =
        new BpttWindows(
            text, batching.random().nextInt(text.length), batching.size(), options.window());
    // Without a carry the windows may be a little shorter than the span, and must still end it.
    CarriedState state = new CarriedState(options.carry() ? options.span() : 1, batching.carried());
    return IntStream.range(0, windows.count()).mapToObj(i -> batch(windows, i, state)).toList();
  }

  private Batch batch(BpttWindows windows, int i, CarriedState state) {
    Packing packing = windows.packing(i);
    return new Batch(
        packing.rows(),
        () -> layers.trainingLoss(windows.inputs(i), windows.targets(i), packing, state));
  }

  @Override
  public Scorer<Passage> scorer() {
    return new PerplexityScorer(lexicon, layers);
  }

  /** The natural logarithm of each line's probability, end included, as a text by itself. */
  @Override
  public List<Prediction> predict(List<Passage> batch) {
    List<int[]> lines = batch.stream().map(line -> lexicon.ids(List.of(line))).toList();
    Iterator<double[]> together =
        layers
            .lossesOfEach(lexicon.lineEnd(), lines.stream().filter(this::fitsOnePass).toList())
            .iterator();
    List<Prediction> predictions = new ArrayList<>();
    for (int[] ids : lines) {
      predictions.add(
          prediction(
              fitsOnePass(ids) ? together.next() : new TextLikelihood(lexicon, layers).read(ids)));
    }
    return predictions;
  }

  private boolean fitsOnePass(int[] ids) {
    return ids.length > 0 && layers.freshState().room(ids.length) == ids.length;
  }

  private static Prediction prediction(double[] losses) {
    double nats = Arrays.stream(losses).sum();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("log_probability", -nats);
    fields.put("tokens", (long) losses.length);
    fields.put("perplexity", Math.exp(nats / Math.max(1, losses.length)));
    return new Prediction(String.format(Locale.ROOT, "%.4f", -nats), fields);
  }

  @Override
  public List<Vectors> vectors(List<Passage> batch) {
    List<int[]> texts =
        batch.stream().map(line -> lexicon.ids(List.of(new Passage(line.text(), false)))).toList();
    return Vectors.ofAll(
        texts,
        ids -> ids.length > 0,
        layers.width(),
        filled -> layers.vectors(lexicon.lineEnd(), filled));
  }

  @Override
  public Supplier<String> continuation(String prompt, double temperature, RandomGenerator random) {
    return new TextSampler(lexicon, layers, prompt, temperature, random);
  }

  @Override
  public Class<String> element() {
    return String.class;
  }

  @Override
  public Function<String, Prediction> start() {
    return new TokenFeed(lexicon, layers);
  }
}

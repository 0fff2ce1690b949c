package dev.espalier.translation;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.crossEntropy;
import static dev.espalier.api.Tensors.fused;
import static dev.espalier.api.Tensors.stack;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Cell;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Embedding;
import dev.espalier.layers.Linear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a translation word by word, on any cell, attending to the source before each word. */
final class Decoder {
  record Options(
      @Option(
              value = "auto",
              help = "The decoder's cell; auto is the model if it is one, else gru.")
          String decoder,
      @Option(value = "192", min = 1, max = 65536, help = "Width of the decoder.")
          int decoderHidden,
      @Option(value = "true", help = "Read the last word before attending, in a step of its own.")
          boolean conditional,
      @Option(
              value = "0.15",
              min = 0,
              max = 0.99,
              help = "Dropout on the decoder's input and output.")
          double decoderDropout) {}

  /**
   * One word further.
   *
   * @param features [drafts, any width], from which {@link #scores} predicts the next word
   * @param weights [links, 1], the attention
   */
  record Transition(DecoderState drafts, Tensor features, Tensor weights) {}

  private final double dropout;
  private final Parameters parameters;
  private final Embedding words;
  private final @Nullable Cell reader;
  private final Cell writer;
  private final Linear start;
  private final AdditiveAttention attention;
  private final Linear readout;
  private final Tensor bias;

  /**
   * Declares the weights.
   *
   * @param cells builds a cell whose parameters lie under the given path
   */
  Decoder(
      Parameters parameters,
      Options options,
      Encoder encoder,
      int vocabulary,
      int embedding,
      BiFunction<String, Shape, Cell> cells) {
    int hidden = options.decoderHidden();
    int context = encoder.width();
    dropout = options.decoderDropout();
    this.parameters = parameters;
    words =
        new Embedding(parameters.child("words"), vocabulary, embedding, Initializer.uniform(0.2));
    reader = options.conditional() ? cells.apply("reader", new Shape(embedding, hidden)) : null;
    writer =
        cells.apply("writer", new Shape(reader == null ? embedding + context : context, hidden));
    if (writer.stateWidths().isEmpty()) {
      throw new BadInputException(
          "the decoder needs a cell with a state, and this one has none; set decoder=gru, or another");
    }
    if (reader != null && !reader.stateWidths().equals(writer.stateWidths())) {
      throw new BadInputException(
          "the decoder's two steps cannot share a state that depends on the width of their input;"
              + " set conditional=false, or choose another decoder");
    }
    start = Linear.of(parameters.child("start"), context, writer.stateWidths().get(0));
    int query = reader == null ? writer.stateWidths().get(0) : hidden;
    attention = new AdditiveAttention(parameters.child("attention"), encoder, query);
    readout = Linear.of(parameters.child("readout"), embedding + hidden + context, embedding);
    // Words are numbered by frequency, so Zipf's law spares the first updates from learning that.
    bias =
        parameters.create(
            "bias",
            1,
            vocabulary,
            (rows, columns, random) ->
                IntStream.range(0, columns).mapToDouble(rank -> -Math.log(rank + 2)).toArray());
  }

  Scope scope() {
    return parameters.scope();
  }

  Annotations annotate(Sequences input, Encoding encoding) {
    return attention.annotate(input, encoding);
  }

  /**
   * An empty draft for each sentence. The source sets the state's first part, and the cell the
   * others.
   */
  DecoderState start(Annotations source) {
    Tensor means = source.means();
    State first = Objects.requireNonNullElse(reader, writer).firstState(scope());
    List<Tensor> parts =
        new ArrayList<>(first.map(part -> part.gather(new int[means.rows()])).parts());
    parts.set(0, tanh(start.apply(means)));
    return new DecoderState(
        source.rows(), source.trees(), new State(parts), attention.uncovered(source));
  }

  /** Reads the last word of each draft. */
  Transition step(Annotations source, DecoderState drafts, int[] last) {
    Tensor word = words.lookUp(last).dropout(dropout);
    State before = drafts.state();
    Step read = reader == null ? new Step(before.get(0), before) : run(reader, word, before);
    AdditiveAttention.Attended attended = attention.attend(source, drafts, read.output());
    Step written =
        run(
            writer,
            reader == null ? concat(word, attended.context()) : attended.context(),
            read.state());
    return new Transition(
        new DecoderState(drafts.links(), drafts.trees(), written.state(), attended.coverage()),
        concat(word, written.output(), attended.context()),
        attended.weights());
  }

  /** [rows, vocabulary], before the softmax. The output layer is the table of words. */
  Tensor scores(Tensor features) {
    return fused(features, x -> words.score(tanh(readout.apply(x)).dropout(dropout)).plus(bias));
  }

  /** [1, 1]: the negative log-probability, in nats, of all the given translations together. */
  Tensor loss(Annotations source, List<int[]> targets) {
    DecoderState drafts = start(source);
    List<int[]> unfinished = targets;
    List<Tensor> features = new ArrayList<>();
    IntStream.Builder expected = IntStream.builder();
    for (int place = 0; !unfinished.isEmpty(); place++) {
      int at = place;
      List<int[]> live = unfinished;
      int[] last = live.stream().mapToInt(ids -> at == 0 ? TargetWords.END : ids[at - 1]).toArray();
      Transition transition = step(source, drafts, last);
      features.add(transition.features());
      live.forEach(ids -> expected.add(ids[at]));
      int[] going =
          IntStream.range(0, live.size()).filter(i -> live.get(i).length > at + 1).toArray();
      unfinished = Arrays.stream(going).mapToObj(live::get).toList();
      drafts = going.length == 0 ? drafts : transition.drafts().select(going);
    }
    return crossEntropy(scores(stack(features)), expected.build().toArray()).sum();
  }

  private static Step run(Cell cell, Tensor x, State state) {
    List<Tensor> results =
        x.scope()
            .fuse(
                prepend(x, state),
                in -> {
                  Step step = cell.step(in.get(0), new State(in.subList(1, in.size())));
                  return prepend(step.output(), step.state());
                });
    return new Step(results.get(0), new State(results.subList(1, results.size())));
  }

  private static List<Tensor> prepend(Tensor first, State rest) {
    return Stream.concat(Stream.of(first), rest.parts().stream()).toList();
  }
}

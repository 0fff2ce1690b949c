package dev.espalier.parsers.g2g.internal.network;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Labels;
import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.api.WeightFiles;
import dev.espalier.layers.Pooling;
import dev.espalier.layers.Vocabulary;
import dev.espalier.parsers.g2g.internal.input.Moment;
import dev.espalier.parsers.g2g.internal.input.Symbols;
import dev.espalier.parsers.g2g.internal.transitions.Configuration;
import dev.espalier.parsers.g2g.internal.transitions.Oracle;
import dev.espalier.parsers.g2g.internal.transitions.Transition;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A transition-based parser whose Transformer reads the arcs so far before every action. */
public final class GraphToGraph implements Parser {
  private final Options options;
  private final Vocabulary relations;
  private final SymbolEmbedder embedder;
  private final MomentEncoder encoder;
  private final Classifiers classifiers;
  private final int width;

  /** The sentences that are still being parsed, by their number in the batch. */
  private record Search(List<Integer> open, Function<Scope, Memory> memory) {}

  @Inject
  GraphToGraph(
      Parameters parameters,
      Shape shape,
      Components components,
      Labels labels,
      WeightFiles files,
      Options options) {
    if (labels.names().isEmpty()) {
      throw new BadInputException(
          "'g2g' finds labelled dependencies, and this task has none; use the task parse");
    }
    this.options = options;
    relations = Vocabulary.of(labels.names());
    Initialisation init = Initialisation.of(parameters, files, shape.hidden(), options);
    width = init.config().width();
    // The encoder comes first: it checks a checkpoint's width before other weights are that wide.
    encoder = new MomentEncoder(parameters, components, init, relations.size(), options);
    embedder = new SymbolEmbedder(init, shape.input(), options);
    classifiers =
        new Classifiers(
            parameters, init.config().width(), encoder.historyWidth(), relations.size(), options);
  }

  @Override
  public Tree.Kind kind() {
    return Tree.Kind.DEPENDENCIES;
  }

  @Override
  public Optional<Encoder> encoder() {
    return Optional.of(new SentenceReader());
  }

  /** The oracle gives every moment in advance, so those of all sentences are read at once. */
  @Override
  public Tensor loss(Sequences input) {
    SymbolEmbedder.Embedded batch = embedder.embed(input);
    List<List<Moment>> stretches = new ArrayList<>();
    IntStream.Builder chosen = IntStream.builder();
    List<Configuration> configurations = new ArrayList<>();
    List<Transition> right = new ArrayList<>();
    int moments = 0;
    for (Tree gold : input.forest().trees()) {
      Symbols symbols = batch.sentences().get(stretches.size());
      List<Configuration> derivation = new Oracle(gold, relations).derivation(options.lazySwap());
      int steps = derivation.size() - 1;
      stretches.add(derivation.stream().limit(steps).map(c -> new Moment(symbols, c)).toList());
      for (int step : affordable(steps, symbols, input.tokens().scope())) {
        chosen.add(moments + step);
        configurations.add(derivation.get(step));
        right.add(derivation.get(step + 1).previous().orElseThrow());
      }
      moments += steps;
    }
    Memory memory = encoder.start(initial(batch), batch.vectors());
    Features features = encoder.read(stretches, chosen.build().toArray(), memory).features();
    return classifiers.loss(features, configurations, right);
  }

  /**
   * Memory grows with the cube of a sentence's length, so a long one gives a random run of its
   * steps. The run wraps around, which gives every step the same chance.
   */
  private int[] affordable(int steps, Symbols symbols, Scope scope) {
    int most = Math.max(1, options.pairBudget() / symbols.size() / symbols.size());
    if (steps <= most || encoder.encodesOnce()) {
      return IntStream.range(0, steps).toArray();
    }
    int first = scope.random().nextInt(steps);
    return IntStream.range(first, first + most).map(step -> step % steps).toArray();
  }

  @Override
  public List<Tree> parse(Sequences input) {
    SymbolEmbedder.Embedded batch = embedder.embed(input);
    List<Moment> moments = new ArrayList<>(initial(batch));
    Search search =
        new Search(
            IntStream.range(0, moments.size()).boxed().toList(),
            encoder.start(moments, batch.vectors()).snapshot());
    while (!search.open().isEmpty()) {
      Search current = search;
      search = input.tokens().scope().apart(scope -> advance(moments, current, scope));
    }
    return moments.stream().map(moment -> moment.configuration().tree(relations)).toList();
  }

  /** Takes one action in every open sentence. */
  private Search advance(List<Moment> moments, Search search, Scope scope) {
    List<Moment> now = search.open().stream().map(moments::get).toList();
    int[] all = IntStream.range(0, now.size()).toArray();
    MomentEncoder.Reading reading =
        encoder.read(now.stream().map(List::of).toList(), all, search.memory().apply(scope));
    List<Transition> chosen =
        classifiers.choose(reading.features(), now.stream().map(Moment::configuration).toList());
    for (int i : all) {
      moments.set(search.open().get(i), now.get(i).after(chosen.get(i)));
    }
    int[] unfinished =
        Arrays.stream(all)
            .filter(i -> !moments.get(search.open().get(i)).configuration().isFinal())
            .toArray();
    return new Search(
        Arrays.stream(unfinished).mapToObj(search.open()::get).toList(),
        reading.memory().get().keeping(unfinished).snapshot());
  }

  private static List<Moment> initial(SymbolEmbedder.Embedded batch) {
    return batch.sentences().stream()
        .map(symbols -> new Moment(symbols, Configuration.initial(symbols.words())))
        .toList();
  }

  /** The Transformer on sentences that have no arcs yet. */
  private final class SentenceReader implements Encoder {
    @Override
    public int width() {
      return width;
    }

    @Override
    public boolean causal() {
      return false;
    }

    @Override
    public Encoding encode(Sequences input) {
      SymbolEmbedder.Embedded batch = embedder.embed(input);
      Tensor words = encoder.words(initial(batch), batch.vectors());
      return new Encoding(words, Pooling.mean(words, input.packing().members()), State.of());
    }
  }
}

package dev.espalier.translation;

import static dev.espalier.api.Tensors.logSoftmax;

import dev.espalier.api.Links;
import dev.espalier.api.Option;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Searches for the translations of a whole batch at once, with one step for all their beams. */
record BeamSearch(Decoder decoder, Options options) {
  record Options(
      @Option(value = "5", min = 1, max = 1000, help = "Translations kept for each sentence.")
          int beam,
      @Option(value = "1", min = 0, help = "Scores are divided by the length to this power.")
          double lengthPower,
      @Option(
              value = "2",
              min = 0,
              max = 100,
              help = "The most words for each source word, beyond a first 10.")
          double lengthRatio) {
    int mostWords(int sourceWords) {
      return 10 + (int) (lengthRatio * sourceWords);
    }
  }

  /** Returns the best translation of each sentence, none longer than its limit. */
  List<Hypothesis> run(Annotations annotations, int[] mostWords) {
    List<Beam> beams =
        Arrays.stream(mostWords).mapToObj(most -> new Beam(options.beam(), most)).toList();
    Function<Scope, Annotations> source = annotations.snapshot();
    Function<Scope, DecoderState> drafts = decoder.start(annotations).snapshot();
    // Each step has a scope of its own, so that memory does not grow with the translations.
    while (beams.stream().anyMatch(beam -> !beam.live().isEmpty())) {
      Function<Scope, DecoderState> before = drafts;
      drafts =
          decoder.scope().apart(scope -> advance(beams, source.apply(scope), before.apply(scope)));
    }
    return beams.stream().map(beam -> beam.best(options.lengthPower())).toList();
  }

  private Function<Scope, DecoderState> advance(
      List<Beam> beams, Annotations source, DecoderState drafts) {
    int[] last =
        beams.stream().flatMap(beam -> beam.live().stream()).mapToInt(each -> each.word).toArray();
    Decoder.Transition transition = decoder.step(source, drafts, last);
    Tensor scores = logSoftmax(decoder.scores(transition.features()));
    double[] logProbabilities = scores.values();
    double[] weights = transition.weights().values();
    Links links = drafts.links();
    IntFunction<List<Double>> attention =
        row -> Arrays.stream(weights, links.start(row), links.start(row + 1)).boxed().toList();
    IntStream.Builder continued = IntStream.builder();
    int row = 0;
    for (Beam beam : beams) {
      int rows = beam.live().size();
      beam.advance(row, logProbabilities, scores.columns(), attention).forEach(continued::add);
      row += rows;
    }
    return transition.drafts().select(continued.build().toArray()).snapshot();
  }
}

package dev.espalier.translation;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Embeddable;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Vectors;
import dev.espalier.formats.Sentence;
import dev.espalier.toolkit.internal.encoding.MeanVectors;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Puts an encoder and a decoder between sentences and their translations. */
record Translator(
    SourceEncoder encoder,
    Decoder decoder,
    TargetWords targets,
    Direction direction,
    TranslateOptions options)
    implements Network<Example>, Embeddable<Example> {

  @Override
  public List<Batch> batches(List<Example> examples, Batching batching) {
    List<Example> kept = withinTrainLength(examples);
    kept.forEach(example -> encoder.check(sentence(example), true));
    ToIntFunction<Example> length = example -> targets.ids(example.target()).length;
    // A batch holds sentences of one length. Dividing by its own would favour the short ones.
    double usual = kept.stream().mapToInt(length).average().orElseThrow();
    return batching.shuffled(kept, length, batch -> loss(batch).times(1 / usual / batch.size()));
  }

  List<Example> withinTrainLength(List<Example> examples) {
    return examples.stream()
        .filter(each -> each.fits(options.trainLength(), encoder.tokenizer(), targets.tokenizer()))
        .toList();
  }

  /** The negative log-probability of the given translations. No source may be empty. */
  Tensor loss(List<Example> batch) {
    List<int[]> ids = batch.stream().map(example -> targets.ids(example.target())).toList();
    Sequences input = encoder.embed(batch.stream().map(this::sentence).toList(), decoder.scope());
    return encoder
        .encoder()
        .encode(input)
        .loss(each -> decoder.loss(decoder.annotate(input, each), ids));
  }

  @Override
  public void check(Example example) {
    checked(example);
  }

  @Override
  public Scorer<Example> scorer() {
    return new TranslationScorer(this);
  }

  @Override
  public List<Prediction> predict(List<Example> batch) {
    return translate(batch).stream().map(each -> each.prediction(targets.subwords())).toList();
  }

  @Override
  public List<Vectors> vectors(List<Example> batch) {
    return Vectors.ofAll(
        batch.stream().map(this::checked).toList(),
        sentence -> !sentence.words().isEmpty(),
        encoder.encoder().width(),
        worded -> MeanVectors.of(encoder.encoder(), encoder.embed(worded, decoder.scope())));
  }

  /** Nothing translates as nothing. */
  List<Translation> translate(List<Example> batch) {
    List<Sentence> sentences = batch.stream().map(this::checked).toList();
    Iterator<Translation> found =
        search(sentences.stream().filter(each -> !each.words().isEmpty()).toList()).iterator();
    List<Translation> all = new ArrayList<>();
    sentences.forEach(each -> all.add(each.words().isEmpty() ? Translation.empty() : found.next()));
    return all;
  }

  private List<Translation> search(List<Sentence> sentences) {
    if (sentences.isEmpty()) {
      return List.of();
    }
    Sequences input = encoder.embed(sentences, decoder.scope());
    Annotations source = decoder.annotate(input, encoder.encoder().encode(input));
    int[] limits =
        sentences.stream()
            .mapToInt(each -> options.search().mostWords(each.words().size()))
            .toArray();
    List<Hypothesis> best = new BeamSearch(decoder, options.search()).run(source, limits);
    return IntStream.range(0, sentences.size())
        .mapToObj(
            i ->
                Translation.of(
                    sentences.get(i).words(),
                    source.trees().stream().skip(i).findFirst(),
                    best.get(i),
                    targets.vocabulary(),
                    options.replaceUnknown()))
        .toList();
  }

  private Sentence checked(Example example) {
    Sentence sentence = sentence(example);
    if (sentence.words().size() > options.maxLength()) {
      throw example
          .source()
          .error(
              "it has "
                  + sentence.words().size()
                  + " words, and the most is "
                  + options.maxLength(),
              "put each sentence on a line of its own, or raise max-length")
          .as(BadInputException.Kind.LIMIT);
    }
    if (example.direction().reverses(direction)) {
      throw example
          .source()
          .error(
              "the source is in '%s', and the model translates from '%s' into that"
                  .formatted(direction.to(), direction.from()),
              "name the file of sources first, or set source-column to a table's column of them");
    }
    encoder.check(sentence, false);
    return sentence;
  }

  private Sentence sentence(Example example) {
    return example.sentence(encoder.tokenizer());
  }
}

package dev.espalier.syntax.internal.annotate;

import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.Prose;
import dev.espalier.syntax.internal.analysis.Analysis;
import dev.espalier.syntax.internal.analysis.Treebank;
import dev.espalier.syntax.internal.segment.Lesson;
import dev.espalier.syntax.internal.segment.Segmenter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Splits text and then analyses its sentences. Both halves learn in every update. */
final class Annotator implements Network<Passage> {
  /**
   * Splitting is sooner learned than parsing, so it gets no more glyphs than this for each word.
   */
  private static final int GLYPHS_PER_WORD = 3;

  /** A tiny treebank would otherwise get too few updates. */
  private static final int MOST_PASSES = 4;

  private final Segmenter segmenter;
  private final WordAnalyser analyser;
  private final int epochWords;

  Annotator(Segmenter segmenter, WordAnalyser analyser, int epochWords) {
    this.segmenter = segmenter;
    this.analyser = analyser;
    this.epochWords = epochWords;
  }

  @Override
  public List<Batch> batches(List<Passage> examples, Batching batching) {
    List<Analysis> treebank = Passage.gold(examples);
    long words = treebank.stream().mapToLong(sentence -> sentence.words().size()).sum();
    long passes = Math.max(1, Math.min(MOST_PASSES, epochWords / MOST_PASSES / words));
    return LongStream.range(0, passes)
        .mapToObj(pass -> pass(treebank, words, batching))
        .flatMap(List::stream)
        .toList();
  }

  private List<Batch> pass(List<Analysis> treebank, long words, Batching batching) {
    List<Batch> all =
        batching.shuffled(treebank, sentence -> sentence.words().size(), analyser::loss);

    long taken = epochWords == 0 ? words : Math.min(words, epochWords);
    int count = (int) Math.ceil((double) all.size() * taken / words);
    List<Lesson> lessons = Lesson.sample(treebank, GLYPHS_PER_WORD * taken, batching.random());
    List<Batch> batches = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Batch sentences = all.get(i);
      int from = (int) ((long) lessons.size() * i / count);
      List<Lesson> share =
          lessons.subList(from, Math.max(from + 1, (int) (lessons.size() * (i + 1L) / count)));
      batches.add(
          new Batch(sentences.size(), () -> sentences.loss().get().plus(segmenter.loss(share))));
    }
    return batches;
  }

  @Override
  public Scorer<Passage> scorer() {
    return new RawTextScorer(this::annotate);
  }

  @Override
  public List<Prediction> predict(List<Passage> examples) {
    List<Passage> batch = examples.stream().map(Passage::unanswered).toList();
    List<Prose> texts = new ArrayList<>();
    List<Analysis> given = new ArrayList<>();
    for (Passage passage : batch) {
      if (passage instanceof Passage.Raw raw) {
        texts.add(raw.prose());
      } else if (passage instanceof Passage.Given sentence && sentence.lines().size() > 0) {
        given.add(Treebank.of(sentence.lines()));
      }
    }
    Iterator<List<Analysis>> ofTexts = annotate(texts).iterator();
    Iterator<Analysis> ofGiven = analyser.analyse(given).iterator();
    List<Prediction> predictions = new ArrayList<>();
    for (Passage passage : batch) {
      if (passage instanceof Passage.Raw raw) {
        predictions.add(Answers.of(raw.prose(), ofTexts.next()));
      } else {
        ConllSentence lines = ((Passage.Given) passage).lines();
        predictions.add(
            lines.size() == 0 ? Answers.ofComments(lines) : Answers.of(lines, ofGiven.next()));
      }
    }
    return predictions;
  }

  private List<List<Analysis>> annotate(List<Prose> passages) {
    List<List<Analysis>> split = segmenter.split(passages);
    Iterator<Analysis> analysed =
        analyser.analyse(split.stream().flatMap(List::stream).toList()).iterator();
    return split.stream()
        .map(sentences -> Stream.generate(analysed::next).limit(sentences.size()).toList())
        .toList();
  }
}

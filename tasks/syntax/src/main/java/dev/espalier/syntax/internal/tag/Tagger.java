package dev.espalier.syntax.internal.tag;

import dev.espalier.api.Encoder;
import dev.espalier.api.Packing;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Embeddable;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Vectors;
import dev.espalier.formats.ConllSentence;
import dev.espalier.syntax.internal.embedding.TokenEmbedder;
import dev.espalier.toolkit.internal.encoding.MeanVectors;
import dev.espalier.toolkit.scoring.TallyScorer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Puts an encoder between the columns of a file and its tags. */
record Tagger(TagColumns columns, TagSet tags, TokenEmbedder tokens, Encoder encoder, TagHead head)
    implements Network<ConllSentence>, Embeddable<ConllSentence> {
  @Override
  public void check(ConllSentence sentence) {
    gold(sentence);
    tokens.check(columns.arranged(sentence));
  }

  @Override
  public List<Batch> batches(List<ConllSentence> examples, Batching batching) {
    return batching.shuffled(arranged(examples), ConllSentence::size, this::loss);
  }

  private List<ConllSentence> arranged(List<ConllSentence> sentences) {
    return sentences.stream().map(columns::arranged).toList();
  }

  private Tensor loss(List<ConllSentence> batch) {
    int[] gold =
        batch.stream().map(columns::gold).map(tags::encode).flatMapToInt(Arrays::stream).toArray();
    Sequences input = tokens.embed(batch);
    return encoder
        .encode(input)
        .loss(encoding -> head.loss(encoding.tokens(), input.packing(), gold));
  }

  @Override
  public Scorer<ConllSentence> scorer() {
    return new TallyScorer<>(
        this::gold,
        batch -> tag(arranged(batch)),
        tags.hasSpans() ? new SpanTally(tags.written()) : new PlainTagTally(tags.tags()));
  }

  private TaggedWords gold(ConllSentence example) {
    ConllSentence sentence = columns.arranged(example);
    // The tags come first, since reading them checks the sentence's columns.
    List<String> gold = tags.gold(sentence, columns);
    requireWords(sentence);
    return new TaggedWords(tokens.words(sentence), gold);
  }

  /** Columns in another order have the right width, so only their values can tell. */
  private void requireWords(ConllSentence sentence) {
    boolean swapped =
        sentence.format() == ConllSentence.Format.COLUMNS
            && sentence.size() > 2
            && tokens.words(sentence).stream()
                .allMatch(word -> tags.couldHave(word) || word.equals(ConllSentence.NONE))
            && !tokens.knowsAll(sentence);
    if (swapped) {
      throw sentence
          .line(0)
          .error(
              columns.name(columns.word())
                  + " has tags or nothing, where the training data has its words",
              "give the same columns in the same order");
    }
  }

  @Override
  public List<Prediction> predict(List<ConllSentence> inputs) {
    List<ConllSentence> batch = inputs.stream().map(columns::input).toList();
    List<ConllSentence> worded = batch.stream().filter(sentence -> sentence.size() > 0).toList();
    worded.forEach(columns::requireInput);
    worded.forEach(this::requireWords);
    Iterator<List<String>> answers = tag(worded).iterator();
    List<Prediction> predictions = new ArrayList<>();
    for (ConllSentence sentence : batch) {
      predictions.add(
          sentence.size() > 0
              ? prediction(sentence, tokens.words(sentence), answers.next())
              : prediction(sentence, List.of(), List.of()));
    }
    return predictions;
  }

  @Override
  public List<Vectors> vectors(List<ConllSentence> inputs) {
    return Vectors.ofAll(
        inputs.stream().map(columns::input).toList(),
        sentence -> sentence.size() > 0,
        encoder.width(),
        worded -> {
          worded.forEach(columns::requireInput);
          worded.forEach(this::requireWords);
          return MeanVectors.of(encoder, tokens.embed(worded));
        });
  }

  private List<List<String>> tag(List<ConllSentence> batch) {
    if (batch.isEmpty()) {
      return List.of();
    }
    Sequences input = tokens.embed(batch);
    Packing packing = input.packing();
    int[] ids = head.choose(encoder.encode(input).tokens(), packing);
    return IntStream.range(0, batch.size())
        .mapToObj(
            i -> Arrays.copyOfRange(ids, packing.start(i), packing.start(i) + packing.length(i)))
        .map(tags::decode)
        .toList();
  }

  private Prediction prediction(ConllSentence sentence, List<String> words, List<String> answer) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("words", words);
    List<String> written = tags.write(answer);
    fields.put("tags", written);
    if (tags.hasSpans()) {
      fields.put("spans", Span.allIn(answer).stream().map(span -> fields(span, words)).toList());
    }
    return new Prediction(columns.write(sentence, written), fields);
  }

  private static Map<String, Object> fields(Span span, List<String> words) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("type", span.type());
    fields.put("start", span.start());
    fields.put("end", span.end());
    fields.put("text", span.text(words));
    return fields;
  }
}

package dev.espalier.syntax.internal.embedding;

import static dev.espalier.api.Tensors.concat;

import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.TextReader;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Handover;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.CharacterEmbedder;
import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.WordEmbedder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A parser's or tagger's input: each word's vector, beside those of its tags and of its spelling.
 */
public final class TokenEmbedder {
  private static final Logger log = LoggerFactory.getLogger(TokenEmbedder.class);
  private static final String WORDS = "words";

  private final InputColumns columns;
  private final WordLayer words;
  private final List<TagEmbedder> tags = new ArrayList<>();
  private final Optional<CharacterEmbedder> characters;
  private final double dropout;
  private final AtomicBoolean warned = new AtomicBoolean();

  public TokenEmbedder(
      Parameters parameters,
      Components components,
      TokenOptions options,
      InputColumns columns,
      Preparation preparation) {
    this.columns = columns;
    words = WordLayer.of(parameters, components, options.words(), preparation);
    for (FeatureColumn feature : columns.features()) {
      TagEmbedder.build(feature, parameters, options.tagWidth(), preparation).ifPresent(tags::add);
    }
    characters =
        options.characters()
            ? Optional.of(new CharacterEmbedder(parameters, components, options, preparation))
            : Optional.empty();
    dropout = options.tagDropout();
  }

  public static Counts count(List<ConllSentence> part, InputColumns columns) {
    return columns.features().stream()
        .map(feature -> Counts.of(feature.key(), values(part, feature.place())))
        .reduce(Counts.of(WORDS, columns.words(part)), Counts::plus);
  }

  public static Map<String, List<String>> prepare(
      Counts total, TokenOptions options, InputColumns columns) {
    long all = total.table(WORDS).values().stream().mapToLong(Long::longValue).sum();
    if (total.get(WORDS, ConllSentence.NONE) * 2 > all) {
      log.warn("most training words are _, as in a treebank whose text is published apart");
    }
    Map<String, List<String>> tables =
        new HashMap<>(WordEmbedder.prepare(total.table(WORDS), options.words()));
    for (FeatureColumn feature : columns.features()) {
      tables.putAll(TagEmbedder.prepare(feature, total.table(feature.key()).keySet()));
    }
    if (options.characters()) {
      tables.putAll(CharacterEmbedder.prepare(total.table(WORDS)));
    }
    return tables;
  }

  /** Puts an earlier model's words, characters and tags first. */
  public static Preparation extend(Preparation earlier, Preparation fresh, InputColumns columns) {
    Preparation grown = fresh.growing(earlier, Handover.WORDS, Handover.CHARACTERS);
    for (FeatureColumn feature : columns.features()) {
      grown = TagEmbedder.extend(feature, earlier, grown);
    }
    return grown;
  }

  /** One column of every word. */
  public static Stream<String> values(List<ConllSentence> sentences, int place) {
    return sentences.stream().flatMap(sentence -> sentence.column(place).stream());
  }

  public List<String> words(ConllSentence sentence) {
    return columns.words(sentence);
  }

  /** Whether training saw all of its words. */
  public boolean knowsAll(ConllSentence sentence) {
    return words(sentence).stream().allMatch(words::knows);
  }

  /** Whether the user's model is a {@link TextReader}, which this has built and runs. */
  public boolean holdsTheModel() {
    return words instanceof WordLayer.Read;
  }

  /** Builds the user's model to read these vectors, unless it is what makes them. */
  public Encoder encoder(Components components, int hidden) {
    return words.encoder(components, components.model(), new Shape(width(), hidden));
  }

  /** Refuses a sentence that lacks a column. */
  public void check(ConllSentence sentence) {
    tags.forEach(tag -> tag.requireTags(sentence));
  }

  public int width() {
    return words.width()
        + tags.stream().mapToInt(TagEmbedder::width).sum()
        + characters.map(CharacterEmbedder::width).orElse(0);
  }

  /** Every sentence must have words. */
  public Sequences embed(List<ConllSentence> batch) {
    warnOfPlainText(batch);
    Sequences input = words.embed(batch.stream().map(columns::words).toList());
    List<Tensor> parts = new ArrayList<>(List.of(input.tokens()));
    tags.forEach(tag -> parts.add(tag.embed(batch).dropout(dropout)));
    characters.ifPresent(spelling -> parts.add(spelling.embed(input.words()).dropout(dropout)));
    return input.withTokens(concat(parts));
  }

  private void warnOfPlainText(List<ConllSentence> batch) {
    if (!tags.isEmpty()
        && batch.stream().anyMatch(sentence -> sentence.format() == ConllSentence.Format.TEXT)
        && !warned.getAndSet(true)) {
      log.warn(
          "plain text has no {}, which this model reads, so its answers are less accurate; {}",
          tags.stream().map(tag -> tag.feature().name()).collect(Collectors.joining(" or ")),
          tags.stream()
              .map(tag -> tag.feature().remedy())
              .distinct()
              .collect(Collectors.joining("; ")));
    }
  }
}

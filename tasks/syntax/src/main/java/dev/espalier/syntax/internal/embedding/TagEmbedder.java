package dev.espalier.syntax.internal.embedding;

import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.ConllSentence;
import dev.espalier.layers.Embedding;
import dev.espalier.layers.Vocabulary;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Embeds one column of tags. A word's features add up, and a tag that is new adds nothing. */
final class TagEmbedder {
  private static final Logger log = LoggerFactory.getLogger(TagEmbedder.class);

  private final FeatureColumn feature;
  private final Vocabulary tags;
  private final Embedding embedding;

  private TagEmbedder(FeatureColumn feature, Vocabulary tags, Parameters parameters, int width) {
    this.feature = feature;
    this.tags = tags;
    embedding = new Embedding(parameters, tags.size(), width, Initializer.uniform(0.5));
  }

  /** There is no layer for a column that was empty throughout the training data. */
  static Optional<TagEmbedder> build(
      FeatureColumn feature, Parameters parameters, int width, Preparation preparation) {
    Vocabulary tags = Vocabulary.of(preparation.table(feature.key()));
    return isEmpty(tags.symbols())
        ? Optional.empty()
        : Optional.of(new TagEmbedder(feature, tags, parameters.child(feature.key()), width));
  }

  static Map<String, List<String>> prepare(FeatureColumn feature, Set<String> cells) {
    List<String> tags =
        cells.stream().flatMap(value -> feature.tags(value).stream()).distinct().sorted().toList();
    if (isEmpty(tags)) {
      log.warn("the training data has no {}, so the model does without", feature.name());
    }
    return Map.of(feature.key(), tags);
  }

  /** A model that did without the column goes on so, since its encoder has no place for it. */
  static Preparation extend(FeatureColumn feature, Preparation earlier, Preparation fresh) {
    return isEmpty(earlier.tables().getOrDefault(feature.key(), List.of()))
        ? fresh.keeping(earlier, feature.key())
        : fresh.growing(earlier, feature.key());
  }

  FeatureColumn feature() {
    return feature;
  }

  int width() {
    return embedding.width();
  }

  Tensor embed(List<ConllSentence> batch) {
    IntStream.Builder ids = IntStream.builder();
    IntStream.Builder owners = IntStream.builder();
    int row = 0;
    for (ConllSentence sentence : batch) {
      for (String value : values(sentence)) {
        for (String tag : feature.tags(value)) {
          ids.add(tags.id(tag));
          owners.add(row);
        }
        row++;
      }
    }
    return embedding
        .lookUp(ids.build().toArray())
        .gather(Links.grouping(owners.build().toArray(), row));
  }

  /** Plain text has none. Its column of UPOS may even hold the answers. */
  private List<String> values(ConllSentence sentence) {
    if (sentence.format() == ConllSentence.Format.TEXT) {
      return Collections.nCopies(sentence.size(), ConllSentence.NONE);
    }
    requireTags(sentence);
    return sentence.column(feature.place());
  }

  /** A model that has lost its tags would go on, and be badly wrong without a sign of it. */
  void requireTags(ConllSentence sentence) {
    boolean expected = !tags.contains(ConllSentence.NONE);
    if (sentence.format() == ConllSentence.Format.TEXT
        || sentence.width() <= Math.max(1, feature.place())
        || (expected && isEmpty(sentence.column(feature.place())))) {
      throw sentence
          .line(0)
          .error(
              "the sentence has no " + feature.name() + ", which this model reads",
              feature.remedy());
    }
  }

  private static boolean isEmpty(List<String> values) {
    return values.stream().allMatch(ConllSentence.NONE::equals);
  }
}

package dev.espalier.syntax;

import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.ConllSentence.Column;
import dev.espalier.layers.Embedding;
import dev.espalier.layers.Vocabulary;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Embeds one column of tags. A word's features add up, and a tag that is new adds nothing. */
final class TagEmbedder {
  private static final Logger log = LoggerFactory.getLogger(TagEmbedder.class);

  /** The columns that can be read, each named as its option is. */
  enum Kind {
    UPOS(Column.UPOS),
    XPOS(Column.XPOS),
    FEATURES(Column.FEATS);

    private final Column column;

    Kind(Column column) {
      this.column = column;
    }

    static List<Kind> chosen(ParseOptions options) {
      return Arrays.stream(values()).filter(kind -> kind.isOn(options)).toList();
    }

    private boolean isOn(ParseOptions options) {
      return switch (this) {
        case UPOS -> options.upos();
        case XPOS -> options.xpos();
        case FEATURES -> options.features();
      };
    }

    private String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    private List<String> tags(String value) {
      return this == FEATURES ? List.of(value.split("\\|", -1)) : List.of(value);
    }
  }

  private final Kind kind;
  private final Vocabulary tags;
  private final Embedding embedding;

  private TagEmbedder(Kind kind, Vocabulary tags, Parameters parameters, int width) {
    this.kind = kind;
    this.tags = tags;
    embedding = new Embedding(parameters, tags.size(), width, Initializer.uniform(0.5));
  }

  /** There is no layer for a column that was empty throughout the training data. */
  static Optional<TagEmbedder> build(
      Kind kind, Parameters parameters, int width, Preparation preparation) {
    Vocabulary tags = Vocabulary.of(preparation.table(kind.key()));
    return isEmpty(tags.symbols())
        ? Optional.empty()
        : Optional.of(new TagEmbedder(kind, tags, parameters.child(kind.key()), width));
  }

  static Map<String, List<String>> prepare(Kind kind, List<ConllSentence> training) {
    List<String> tags =
        TokenEmbedder.values(training, kind.column)
            .distinct()
            .flatMap(value -> kind.tags(value).stream())
            .distinct()
            .sorted()
            .toList();
    if (isEmpty(tags)) {
      log.warn("the training data has no {}, so the model does without", kind.column);
    }
    return Map.of(kind.key(), tags);
  }

  int width() {
    return embedding.width();
  }

  Tensor embed(List<ConllSentence> batch) {
    IntStream.Builder ids = IntStream.builder();
    IntStream.Builder owners = IntStream.builder();
    int row = 0;
    for (ConllSentence sentence : batch) {
      requireTags(sentence);
      for (String value : sentence.column(kind.column)) {
        for (String tag : kind.tags(value)) {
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

  /** A parser that has lost its tags would go on, and be badly wrong without a sign of it. */
  private void requireTags(ConllSentence sentence) {
    boolean expected = !tags.contains(ConllSentence.NONE);
    if (sentence.isPlain() || (expected && isEmpty(sentence.column(kind.column)))) {
      throw sentence
          .line(0)
          .error(
              "the sentence has no " + kind.column + ", which this model reads",
              "give CoNLL-U with that column, or train with " + kind.key() + "=false");
    }
  }

  private static boolean isEmpty(List<String> values) {
    return values.stream().allMatch(ConllSentence.NONE::equals);
  }
}

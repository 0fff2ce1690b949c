package dev.espalier.toolkit.internal.documents;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Forest;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Vectors;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.WordEmbedder;
import dev.espalier.formats.internal.text.Unicode;
import dev.espalier.toolkit.internal.encoding.PooledEncoder;
import dev.espalier.toolkit.internal.heads.Head;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Embeds, encodes and pools texts. */
public final class TextEncoder {
  /**
   * A batch of texts.
   *
   * @param vectors [texts, width]
   * @param trees the tree that the model found or followed in each text, or none
   * @param induced whether it found them
   */
  record Result(Tensor vectors, List<Tree> trees, boolean induced) {}

  private static final Logger log = LoggerFactory.getLogger(TextEncoder.class);
  private static final String WORDS = "words";
  private static final String WORDLESS = "labels of empty texts";
  private static final String EMPTY = "empty";

  private final WordEmbedder words;
  private final PooledEncoder encoder;

  public TextEncoder(
      Parameters parameters, Components components, TextOptions options, Preparation preparation) {
    words = new WordEmbedder(parameters.child("embedding"), options.words(), preparation);
    Shape shape = new Shape(words.width(), options.hidden());
    Encoder model = components.create(Encoder.class, components.model(), "encoder", shape);
    encoder = new PooledEncoder(parameters, model, options.pooling(), options.outputDropout());
  }

  public static Counts count(List<Document> part) {
    return Counts.of(WORDS, part.stream().flatMap(Document::words))
        .plus(
            Counts.of(
                WORDLESS, part.stream().filter(each -> each.length() == 0).map(Document::label)))
        .plus(Counts.of(EMPTY, part.stream().map(each -> String.valueOf(each.length() == 0))));
  }

  /** Returns the tables that the constructor needs, with the given ones. */
  public static Preparation prepare(
      Counts total, TextOptions options, Map<String, List<String>> others) {
    long empty = total.get(EMPTY, "true");
    long texts = empty + total.get(EMPTY, "false");
    if (empty == texts) {
      throw new BadInputException("every training text is empty; choose another column for them")
          .as(BadInputException.Kind.DATA);
    }
    if (empty > 0) {
      log.warn("{} of the {} training texts are empty", empty, texts);
      warnOfLabelsWithoutText(total);
    }
    Map<String, List<String>> tables = new HashMap<>(others);
    tables.putAll(WordEmbedder.prepare(total.table(WORDS), options.words()));
    return new Preparation(tables);
  }

  private static void warnOfLabelsWithoutText(Counts total) {
    List<String> labels =
        total.table(WORDLESS).entrySet().stream()
            .filter(label -> label.getValue() == total.get(Head.ANSWERS, label.getKey()))
            .map(Map.Entry::getKey)
            .limit(5)
            .toList();
    if (!labels.isEmpty()) {
      log.warn(
          "the labels {} come only with empty texts; if those rows are titles or totals, remove them",
          labels);
    }
  }

  public int width() {
    return encoder.width();
  }

  Result encode(List<Sentence> texts) {
    Sequences input = words.embed(texts, encoder.structure());
    Encoding encoding = encoder.encode(input);
    Tensor vectors = encoder.pool(encoding, input);
    return encoding.induced().isEmpty()
        ? new Result(vectors, input.trees().map(Forest::trees).orElse(List.of()), false)
        : new Result(vectors, encoding.induced(), true);
  }

  public Tensor vectors(List<Sentence> texts) {
    return encode(texts).vectors();
  }

  public List<Vectors> embed(List<Sentence> texts) {
    return Vectors.ofAll(
        texts,
        text -> !text.words().isEmpty(),
        width(),
        worded -> encoder.embed(words.embed(worded, encoder.structure())));
  }

  /** Takes one word after another, and gives the vector of the text so far. */
  public Function<String, Tensor> running() {
    return encoder
        .running()
        .compose(word -> words.embed(List.of(List.of(Unicode.normalize(word)))));
  }

  /** The loss to train on, given the loss of the texts' vectors. */
  public Tensor loss(List<Sentence> texts, UnaryOperator<Tensor> ofVectors) {
    return encoder.loss(words.embed(texts, encoder.structure()), ofVectors);
  }
}

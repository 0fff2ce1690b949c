package dev.espalier.toolkit.internal.documents;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoding;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Vectors;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.WordEmbedder;
import dev.espalier.formats.internal.text.Unicode;
import dev.espalier.layers.Pooling;
import dev.espalier.toolkit.internal.encoding.TokenEncoder;
import dev.espalier.toolkit.internal.heads.Head;
import dev.espalier.toolkit.internal.heads.Targets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Embeds, encodes and pools texts. */
public final class TextEncoder implements TextModel {
  /**
   * A batch of texts.
   *
   * @param vectors [texts, width]
   * @param trees the tree that the model found or followed in each text, or none
   * @param induced whether it found them
   */
  public record Result(Tensor vectors, List<Tree> trees, boolean induced) {}

  private static final Logger log = LoggerFactory.getLogger(TextEncoder.class);
  private static final String WORDS = "words";
  private static final String WORDLESS = "labels of empty texts";
  private static final String EMPTY = "empty";

  private final TokenEncoder encoder;
  private final Pooling pooling;
  private final double dropout;

  public TextEncoder(
      Parameters parameters, Components components, TextOptions options, Preparation preparation) {
    this(parameters, components, options, preparation, 1);
  }

  /**
   * For examples of several texts, which a model may read as one: see {@link #joinsTexts}.
   *
   * @param together how many texts in a row belong to one example: one or two
   */
  public TextEncoder(
      Parameters parameters,
      Components components,
      TextOptions options,
      Preparation preparation,
      int together) {
    encoder =
        TokenEncoder.of(
            parameters, components, options.words(), options.hidden(), preparation, together);
    pooling = Pooling.of(options.pooling(), parameters.child("pooling"), encoder.width());
    dropout = options.outputDropout();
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

  /** Whether the texts of an example get one vector together, and not one each. */
  public boolean joinsTexts() {
    return encoder.textsInSequence() > 1;
  }

  @Override
  public Result encode(List<Sentence> texts) {
    TokenEncoder.Encoded encoded = encoder.encode(texts);
    Tensor vectors = pool(encoded.encoding(), encoded.packing());
    List<Tree> induced = encoded.encoding().induced();
    return induced.isEmpty()
        ? new Result(vectors, encoded.trees(), false)
        : new Result(vectors, induced, true);
  }

  public Tensor vectors(List<Sentence> texts) {
    return encode(texts).vectors();
  }

  @Override
  public List<Vectors> embed(List<Sentence> texts) {
    return Vectors.ofAll(
        encoder.sequences(texts),
        sequence -> sequence.stream().anyMatch(text -> !text.words().isEmpty()),
        width(),
        worded -> {
          TokenEncoder.Encoded encoded =
              encoder.encode(worded.stream().flatMap(List::stream).toList());
          Tensor wholes = pool(encoded.encoding(), encoded.packing());
          return Vectors.of(wholes, encoded.encoding().tokens(), encoded.packing());
        });
  }

  @Override
  public Function<String, Tensor> running() {
    return pooling.running().compose(encoder.running()).compose(Unicode::normalize);
  }

  @Override
  public Tensor loss(
      List<Sentence> texts, UnaryOperator<Tensor> ofRows, Supplier<Targets> targets) {
    return loss(texts, ofRows);
  }

  /** The loss to train on, given the loss of the texts' vectors. */
  public Tensor loss(List<Sentence> texts, UnaryOperator<Tensor> ofVectors) {
    TokenEncoder.Encoded encoded = encoder.encode(texts);
    return encoded.encoding().loss(each -> ofVectors.apply(pool(each, encoded.packing())));
  }

  private Tensor pool(Encoding encoding, Packing packing) {
    return pooling.apply(encoding, packing).dropout(dropout);
  }
}

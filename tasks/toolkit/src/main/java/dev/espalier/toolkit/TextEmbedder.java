package dev.espalier.toolkit;

import dev.espalier.api.Components;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Embeddable;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Vectors;
import dev.espalier.formats.Line;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.Tokenizer;
import dev.espalier.formats.WordOptions;
import dev.espalier.layers.Pooling;
import dev.espalier.toolkit.internal.documents.Document;
import dev.espalier.toolkit.internal.documents.TextEncoder;
import dev.espalier.toolkit.internal.documents.TextOptions;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * One vector for each text, from the model that the user chose. Its parameters lie where those of
 * {@code classify} do, so it can go on from a language model.
 */
public final class TextEmbedder {
  /** Make this a field of the task's option record. */
  public record Options(
      @Option(value = "unicode", help = "How to cut plain text into words.") Tokenizer tokenizer,
      WordOptions words,
      @Option(value = "128", min = 1, max = 65536, help = "Width of the encoder.") int hidden,
      @Option(value = "max", help = "How to make one vector of a text.") Pooling.Kind pooling,
      @Option(value = "0.3", min = 0, max = 0.99, help = "Dropout on the pooled vector.")
          double outputDropout) {

    /** Reads plain text, or a tree if it is wholly in brackets. */
    public Sentence read(String text, Line origin) {
      return Sentence.read(text, tokenizer, origin);
    }

    private TextOptions internal() {
      return new TextOptions(tokenizer, true, 0, "", "", words, hidden, pooling, outputDropout);
    }
  }

  private final TextEncoder encoder;

  public TextEmbedder(
      Parameters parameters, Components components, Options options, Preparation preparation) {
    encoder = new TextEncoder(parameters, components, options.internal(), preparation);
  }

  /** Returns the tables that the constructor needs, with the task's own. */
  public static Preparation prepare(
      List<Sentence> training, Options options, Map<String, List<String>> others) {
    List<Document> documents =
        training.stream().map(text -> new Document(List.of(text), "")).toList();
    return TextEncoder.prepare(TextEncoder.count(documents), options.internal(), others);
  }

  public int width() {
    return encoder.width();
  }

  /** [texts, width]. A text may be empty. */
  public Tensor of(List<Sentence> texts) {
    return encoder.vectors(texts);
  }

  /**
   * The loss to train on, given that of the texts' vectors. It includes the model's auxiliary ones.
   */
  public Tensor loss(List<Sentence> texts, UnaryOperator<Tensor> ofVectors) {
    return encoder.loss(texts, ofVectors);
  }

  /** For a network that is {@link Embeddable}. */
  public List<Vectors> embed(List<Sentence> texts) {
    return encoder.embed(texts);
  }
}

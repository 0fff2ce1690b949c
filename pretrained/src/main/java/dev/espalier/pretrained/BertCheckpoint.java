package dev.espalier.pretrained;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Parameters;
import dev.espalier.api.StartingWeights;
import dev.espalier.api.WeightFiles;
import java.util.List;

/**
 * A folder with BERT's {@code config.json}, {@code model.safetensors} and either {@code vocab.txt}
 * or {@code tokenizer.json}, as Hugging Face lays it out.
 *
 * <p>Only a new model reads the folder. The model file keeps the settings, the vocabulary and the
 * weights, so a stored model needs no other file.
 */
public final class BertCheckpoint {
  private final String folder;
  private final BertSettings settings;
  private final WordPiece tokenizer;
  private final StartingWeights weights;
  private final int layers;

  private BertCheckpoint(
      String folder,
      BertSettings settings,
      WordPiece tokenizer,
      StartingWeights weights,
      int layers) {
    this.folder = folder;
    this.settings = settings;
    this.tokenizer = tokenizer;
    this.weights = weights;
    this.layers = layers;
  }

  /**
   * Opens a checkpoint while a model is being built.
   *
   * @param parameters where the model file is to keep the tables {@code bert} and {@code
   *     vocabulary}
   * @throws BadInputException with the file, the cause and the remedy, if the folder holds no BERT
   */
  public static BertCheckpoint open(Parameters parameters, WeightFiles files, String folder) {
    BertFolder source = new BertFolder(folder);
    TokenizerFiles tokenizer = new TokenizerFiles(source);
    BertSettings settings =
        BertSettings.of(parameters.table("bert", () -> BertSettings.read(source, tokenizer)));
    List<String> pieces = parameters.table("vocabulary", () -> tokenizer.pieces(settings.pieces()));
    return new BertCheckpoint(
        folder,
        settings,
        new WordPiece(pieces, settings.rules()),
        new BertWeights(source, files),
        settings.layers());
  }

  /**
   * The same checkpoint with only its first layers.
   *
   * @throws BadInputException if it has fewer
   */
  public BertCheckpoint truncated(int depth) {
    if (depth < 0) {
      throw new IllegalArgumentException("a depth of " + depth + " is negative");
    }
    if (depth > layers) {
      throw BadInputException.in(
              folder, "depth=" + depth + " is more than its " + layers + " layers", "lower depth")
          .as(BadInputException.Kind.USAGE);
    }
    return new BertCheckpoint(folder, settings, tokenizer, weights, depth);
  }

  public TransformerLayer.Config config() {
    return settings.config();
  }

  public int layers() {
    return layers;
  }

  /** How many positions have a vector of their own. */
  public int positions() {
    return settings.positions();
  }

  /** The rows of the table of pieces, which may be more than the tokenizer uses. */
  public int vocabularySize() {
    return settings.pieces();
  }

  public WordPiece tokenizer() {
    return tokenizer;
  }

  /**
   * The weights, for {@link Parameters#startingFrom}. They start these parameters, and refuse any
   * other:
   *
   * <ul>
   *   <li>{@code pieces}, of [{@link #vocabularySize}, width];
   *   <li>those of a {@link TransformerInput} at the same path. Any segments beyond the
   *       checkpoint's start as its last;
   *   <li>those of a {@link TransformerLayer} at each of {@code layer.0}, {@code layer.1} and so
   *       on.
   * </ul>
   */
  public StartingWeights weights() {
    return weights;
  }
}

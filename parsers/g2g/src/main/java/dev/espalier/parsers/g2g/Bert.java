package dev.espalier.parsers.g2g;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Parameters;
import dev.espalier.api.WeightFiles;
import dev.espalier.layers.WordPiece;
import java.util.List;
import java.util.Optional;

/** Starts the Transformer from the first layers of a checkpoint in Hugging Face layout. */
final class Bert {
  /** That of BERT's own starting weights. */
  private static final double DEVIATION = 0.02;

  private Bert() {}

  /** The model file keeps the settings and the pieces, so a stored model reads no folder. */
  static Start start(Parameters parameters, WeightFiles files, Options options) {
    BertFolder folder = new BertFolder(options.bert());
    BertSettings settings =
        BertSettings.of(parameters.table("bert", () -> BertSettings.read(folder)));
    if (options.depth() > settings.layers()) {
      throw BadInputException.in(
          options.bert(),
          "depth=" + options.depth() + " is more than its " + settings.layers() + " layers",
          "lower depth");
    }
    List<String> pieces = parameters.table("vocabulary", () -> folder.pieces(settings.pieces()));
    Parameters slow = parameters.atRate(options.bertRate());
    return new Start(
        settings.form(),
        settings.positions(),
        new BertWeights(folder, files).starting(slow),
        options.bertRate() > 0 ? slow : parameters,
        DEVIATION,
        Optional.of(
            new Start.Tokenizer(new WordPiece(pieces, settings.rules()), settings.pieces())));
  }
}

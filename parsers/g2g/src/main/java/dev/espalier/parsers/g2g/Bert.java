package dev.espalier.parsers.g2g;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Parameters;
import dev.espalier.api.WeightFiles;
import java.util.List;
import java.util.Optional;

/** Starts the Transformer from the first layers of a checkpoint in Hugging Face layout. */
final class Bert {
  /** That of BERT's own starting weights. */
  private static final double DEVIATION = 0.02;

  /** BERT's vectors are short, and what is added to them at the full rate would soon drown them. */
  private static final double ADDED_RATE = 0.2;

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
    return new Start(
        settings.form(),
        settings.positions(),
        new BertWeights(folder, files).starting(parameters.atRate(options.bertRate())),
        parameters.atRate(ADDED_RATE),
        DEVIATION,
        Optional.of(
            new Start.Tokenizer(new WordPiece(pieces, settings.rules()), settings.pieces())));
  }
}

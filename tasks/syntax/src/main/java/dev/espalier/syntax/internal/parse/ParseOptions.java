package dev.espalier.syntax.internal.parse;

import dev.espalier.api.Option;
import dev.espalier.formats.ConllSentence.Column;
import dev.espalier.syntax.internal.embedding.FeatureColumn;
import dev.espalier.syntax.internal.embedding.InputColumns;
import dev.espalier.syntax.internal.embedding.TokenOptions;
import java.util.ArrayList;
import java.util.List;

/** The settings of a {@link ParseTask}. */
record ParseOptions(
    @Option(value = "true", help = "Read each word's universal tag, or CoNLL-X's coarse one.")
        boolean upos,
    @Option(value = "false", help = "Read each word's language-specific tag.") boolean xpos,
    @Option(value = "true", help = "Read each word's morphological features.") boolean features,
    TokenOptions tokens,
    @Option(value = "biaffine", help = "The parser on top of a model that only reads the words.")
        String parser,
    @Option(value = "96", min = 1, max = 65536, help = "Width of the parser.") int hidden,
    @Option(value = "true", help = "Count punctuation in the scores.") boolean scorePunctuation) {
  InputColumns columns() {
    List<FeatureColumn> chosen = new ArrayList<>();
    if (upos) {
      chosen.add(feature("upos", Column.UPOS));
    }
    if (xpos) {
      chosen.add(feature("xpos", Column.XPOS));
    }
    if (features) {
      chosen.add(feature("features", Column.FEATS));
    }
    return new InputColumns(Column.FORM.place(), chosen);
  }

  private static FeatureColumn feature(String option, Column column) {
    return new FeatureColumn(
        option,
        column.name(),
        column.place(),
        column == Column.FEATS,
        "give CoNLL-U with that column, or train with " + option + "=false");
  }
}

package dev.espalier.syntax.internal.tag;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.ConllSentence.Column;
import dev.espalier.formats.ConllSentence.Format;
import dev.espalier.syntax.internal.embedding.FeatureColumn;
import dev.espalier.syntax.internal.embedding.InputColumns;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the columns of a tagger's training data were for. Places count from 0.
 *
 * @param treebank whether they were those of CoNLL-U
 */
record TagColumns(boolean treebank, int width, int word, int tag, List<Integer> features) {
  static final List<String> TREEBANK = Arrays.stream(Column.values()).map(Column::name).toList();

  private static final String LAYOUT = "columns";
  private static final String FEATURES = "feature-columns";

  static TagColumns of(Preparation preparation) {
    List<String> layout = preparation.table(LAYOUT);
    return new TagColumns(
        Boolean.parseBoolean(layout.get(0)),
        Integer.parseInt(layout.get(1)),
        Integer.parseInt(layout.get(2)),
        Integer.parseInt(layout.get(3)),
        preparation.table(FEATURES).stream().map(Integer::valueOf).toList());
  }

  Map<String, List<String>> tables() {
    return Map.of(
        LAYOUT, Stream.of(treebank, width, word, tag).map(String::valueOf).toList(),
        FEATURES, features.stream().map(String::valueOf).toList());
  }

  /** What messages call a column. */
  String name(int place) {
    return treebank ? TREEBANK.get(place) : "column " + (place + 1);
  }

  InputColumns inputs() {
    return new InputColumns(word, features.stream().map(this::feature).toList());
  }

  private FeatureColumn feature(int place) {
    return new FeatureColumn(
        "column-" + (place + 1),
        name(place),
        place,
        treebank && place == Column.FEATS.place(),
        "give a file with that column, or train with feature-columns=none");
  }

  /** The true tags of a sentence, which must be laid out as the training data was. */
  List<String> gold(ConllSentence sentence) {
    requireSameLayout(sentence);
    return sentence.column(tag);
  }

  void requireSameLayout(ConllSentence sentence) {
    if (!isLikeTraining(sentence)) {
      throw mismatch(sentence);
    }
  }

  /** Input to predict may lack columns at the end, or be bare words. */
  void requireInput(ConllSentence sentence) {
    boolean shorter =
        !treebank
            && sentence.format() == Format.COLUMNS
            && word < sentence.width()
            && sentence.width() < width;
    if (!isLikeTraining(sentence) && !shorter && !isBare(sentence)) {
      throw mismatch(sentence);
    }
  }

  /** The sentence with these tags, in its own format or, for plain text, in that of training. */
  String write(ConllSentence sentence, List<String> tags) {
    if (sentence.format() == Format.TEXT && !treebank) {
      List<String> words = sentence.column(Column.FORM);
      return IntStream.range(0, tags.size())
          .mapToObj(i -> words.get(i) + "\t" + tags.get(i) + "\n")
          .collect(Collectors.joining());
    }
    return sentence.write(sentence.width() == 1 ? 1 : tag, tags);
  }

  private boolean isLikeTraining(ConllSentence sentence) {
    return sentence.format() == (treebank ? Format.TREEBANK : Format.COLUMNS)
        && sentence.width() == width;
  }

  private static boolean isBare(ConllSentence sentence) {
    return sentence.format() == Format.TEXT || sentence.width() == 1;
  }

  private BadInputException mismatch(ConllSentence sentence) {
    return sentence
        .line(0)
        .error(
            "the sentence has "
                + shape(sentence.format() == Format.TREEBANK, sentence.width())
                + ", but the training data has "
                + shape(treebank, width),
            "give the same columns, or name the file's format with --format");
  }

  private static String shape(boolean treebank, int width) {
    return treebank ? "the columns of CoNLL-U" : width + (width == 1 ? " column" : " columns");
  }
}

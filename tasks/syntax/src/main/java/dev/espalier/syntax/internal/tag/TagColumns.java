package dev.espalier.syntax.internal.tag;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task.Purpose;
import dev.espalier.formats.ColumnReader;
import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.ConllSentence.Column;
import dev.espalier.formats.ConllSentence.Format;
import dev.espalier.formats.Line;
import dev.espalier.formats.Tokenizer;
import dev.espalier.formats.internal.conll.ColumnNames;
import dev.espalier.formats.internal.conll.ConllCells;
import dev.espalier.formats.internal.conll.ConllSniffer;
import dev.espalier.syntax.internal.embedding.FeatureColumn;
import dev.espalier.syntax.internal.embedding.InputColumns;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the columns of a tagger's training data were for. Places count from 0.
 *
 * @param treebank whether they were those of CoNLL-U
 * @param names what a header called them, or none
 * @param tokenizer how its running text was cut into words, if it had any
 */
record TagColumns(
    boolean treebank,
    int width,
    int word,
    int tag,
    List<Integer> features,
    List<String> names,
    Tokenizer tokenizer) {
  static final List<String> TREEBANK = Arrays.stream(Column.values()).map(Column::name).toList();

  private static final String LAYOUT = "columns";
  private static final String FEATURES = "feature-columns";
  private static final String NAMES = "column-names";
  private static final String TOKENIZER = "tokenizer";

  TagColumns(boolean treebank, int width, int word, int tag, List<Integer> features) {
    this(treebank, width, word, tag, features, List.of(), Tokenizer.WHITESPACE);
  }

  static TagColumns of(Preparation preparation) {
    List<String> layout = preparation.table(LAYOUT);
    return new TagColumns(
        Boolean.parseBoolean(layout.get(0)),
        Integer.parseInt(layout.get(1)),
        Integer.parseInt(layout.get(2)),
        Integer.parseInt(layout.get(3)),
        preparation.table(FEATURES).stream().map(Integer::valueOf).toList(),
        preparation.tables().getOrDefault(NAMES, List.of()),
        preparation.tables().containsKey(TOKENIZER)
            ? Tokenizer.valueOf(preparation.table(TOKENIZER).get(0))
            : Tokenizer.WHITESPACE);
  }

  /** Whether the tables are a tagger's, whose training data was laid out like this sentence. */
  static boolean suit(Preparation preparation, ConllSentence sentence) {
    if (!preparation.tables().containsKey(LAYOUT)) {
      return false;
    }
    TagColumns columns = of(preparation);
    return columns.isLikeTraining(columns.arranged(sentence));
  }

  Map<String, List<String>> tables() {
    Map<String, List<String>> tables = new HashMap<>();
    tables.put(LAYOUT, Stream.of(treebank, width, word, tag).map(String::valueOf).toList());
    tables.put(FEATURES, features.stream().map(String::valueOf).toList());
    if (!names.isEmpty()) {
      tables.put(NAMES, names);
    }
    if (tokenizer != Tokenizer.WHITESPACE) {
      tables.put(TOKENIZER, List.of(tokenizer.name()));
    }
    return tables;
  }

  /** What messages call a column. */
  String name(int place) {
    List<String> known = knownNames();
    return known.isEmpty() || known.get(place).isEmpty()
        ? "column " + (place + 1)
        : known.get(place);
  }

  private List<String> knownNames() {
    return treebank ? TREEBANK : names;
  }

  /** Columns that have names are found by them, wherever a file has them. */
  ConllSentence arranged(ConllSentence sentence) {
    List<String> own = knownNames();
    List<String> given = sentence.names();
    if (own.isEmpty() || own.equals(given)) {
      return sentence;
    }
    int words = ColumnNames.find(given, List.of(own.get(word))).orElse(-1);
    boolean renamedTags =
        words == word
            && given.size() == width
            && ColumnNames.find(given, List.of(own.get(tag))).isEmpty();
    return words < 0 || renamedTags ? sentence : sentence.select(own);
  }

  /** A sentence to predict, cut into words and arranged as the training data was. */
  ConllSentence input(ConllSentence sentence) {
    Line text = sentence.text().orElse(null);
    if (text == null) {
      return arranged(sentence);
    }
    if (isRow(text.text())) {
      Source row = Source.ofText(text.file(), text.text());
      try (Stream<ConllSentence> read =
          ColumnReader.read(row.withFormat(treebank ? "conllu" : "columns"), Purpose.UNLABELLED)) {
        return read.findFirst().orElse(sentence);
      }
    }
    return tokenizer == Tokenizer.WHITESPACE ? sentence : ConllSentence.ofText(text, tokenizer);
  }

  /** Typed text is one word's row only if it has the columns that words alone would lack. */
  private boolean isRow(String text) {
    if (treebank) {
      return ConllSniffer.isFirstWord(text);
    }
    int cells = ConllCells.of(text).size();
    return !features.isEmpty()
        && ConllCells.hasTabs(text)
        && text.lines().count() == 1
        && cells > Collections.max(features)
        && cells <= width;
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
    return sentence.column(sentence.format() == Format.TEXT ? Column.UPOS.place() : tag);
  }

  /** A list of words with a list of tags has no layout to differ. */
  void requireSameLayout(ConllSentence sentence) {
    if (!isLikeTraining(sentence) && sentence.format() != Format.TEXT) {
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
    boolean named = !knownNames().isEmpty() && knownNames().equals(sentence.names());
    return named
        || (sentence.format() == (treebank ? Format.TREEBANK : Format.COLUMNS)
            && sentence.width() == width);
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

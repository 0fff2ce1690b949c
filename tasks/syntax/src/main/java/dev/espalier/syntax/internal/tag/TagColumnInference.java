package dev.espalier.syntax.internal.tag;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Option;
import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.ConllSentence.Column;
import dev.espalier.formats.Line;
import dev.espalier.formats.internal.columns.ColumnSample;
import dev.espalier.syntax.internal.embedding.TokenEmbedder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Chooses a tagger's columns: as the options say, or else from the training data. */
final class TagColumnInference {
  record Options(
      @Option(
              value = "",
              help = "The column of words, by number or CoNLL-U name; inferred if empty.")
          String wordColumn,
      @Option(
              value = "",
              help = "The column to predict, by number or CoNLL-U name; inferred if empty.")
          String tagColumn,
      @Option(
              value = "",
              help = "Other columns to read, with commas between them, or none; inferred if empty.")
          String featureColumns) {}

  private static final Logger log = LoggerFactory.getLogger(TagColumnInference.class);

  private final List<ConllSentence> training;
  private final Line start;
  private final boolean treebank;
  private final int width;
  private final ColumnSample sample;

  private TagColumnInference(List<ConllSentence> training) {
    this.training = training;
    ConllSentence first = training.get(0);
    start = first.line(0);
    treebank = first.format() == ConllSentence.Format.TREEBANK;
    width = first.width();
    long words = training.stream().mapToLong(ConllSentence::size).sum();
    sample = new ColumnSample(width, words, place -> TokenEmbedder.values(training, place));
  }

  static TagColumns make(List<ConllSentence> training, Options options) {
    return new TagColumnInference(training).choose(options);
  }

  static void announce(TagColumns columns) {
    log.info(
        "words from {}, tags from {}, features from {}",
        columns.name(columns.word()),
        columns.name(columns.tag()),
        columns.features().isEmpty()
            ? "no column"
            : columns.features().stream().map(columns::name).collect(Collectors.joining(" and ")));
  }

  private TagColumns choose(Options options) {
    if (width == 1) {
      throw start.error(
          "there is only one column", "put a tab or a space, and then its tag, after each word");
    }
    training.forEach(new TagColumns(treebank, width, 0, 0, List.of())::requireSameLayout);
    int word = options.wordColumn().isEmpty() ? word() : place(options.wordColumn(), "word-column");
    int tag = options.tagColumn().isEmpty() ? tag(word) : place(options.tagColumn(), "tag-column");
    List<Integer> features =
        options.featureColumns().isEmpty() ? features(word, tag) : places(options.featureColumns());
    if (word == tag || features.contains(tag)) {
      throw new BadInputException(
          "the model would read the column that it predicts; change tag-column, word-column or feature-columns");
    }
    return new TagColumns(treebank, width, word, tag, features);
  }

  private List<Integer> places(String setting) {
    return setting.equalsIgnoreCase("none")
        ? List.of()
        : Arrays.stream(setting.split(",", -1))
            .map(one -> place(one.strip(), "feature-columns"))
            .distinct()
            .toList();
  }

  private int place(String setting, String option) {
    List<String> names = treebank ? TagColumns.TREEBANK : List.of();
    int place =
        setting.matches("\\d{1,9}")
            ? Integer.parseInt(setting) - 1
            : names.indexOf(setting.toUpperCase(Locale.ROOT));
    if (place < 0 || place >= width) {
      throw BadInputException.in(
          start.file(),
          "there is no column '" + setting + "' for " + option,
          "give a number from 1 to "
              + width
              + (treebank ? ", or one of " + String.join(", ", names) : ""));
    }
    return place;
  }

  /** The first column, unless that only numbers the words. */
  private int word() {
    boolean numbered =
        width > 2
            && sample.values(0).allMatch(cell -> cell.matches("[-.\\d]+"))
            && training.stream().allMatch(each -> Set.copyOf(each.column(0)).size() == each.size());
    return treebank || numbered ? 1 : 0;
  }

  /** The last column of span tags or, failing that, the last that varies. */
  private int tag(int word) {
    if (treebank) {
      return Column.UPOS.place();
    }
    List<Integer> lastFirst =
        IntStream.iterate(width - 1, place -> place > word, place -> place - 1)
            .filter(sample::varies)
            .boxed()
            .toList();
    return Stream.concat(
            lastFirst.stream()
                .filter(
                    place -> SpanTag.prevailIn(sample.values(place).collect(Collectors.toSet()))),
            lastFirst.stream())
        .findFirst()
        .orElseThrow(
            () ->
                BadInputException.in(
                    start.file(),
                    "no column after the words has more than one value",
                    "give tags to learn, or set tag-column"));
  }

  /** None for a treebank, whose other columns are seldom known before its tags are. */
  private List<Integer> features(int word, int tag) {
    return treebank
        ? List.of()
        : IntStream.range(word + 1, tag)
            .filter(place -> sample.varies(place) && !givesAway(place, tag))
            .boxed()
            .toList();
  }

  /** Whether a column's value always tells the tag, as a finer version of the tag does. */
  private boolean givesAway(int place, int tag) {
    Map<String, String> told = new HashMap<>();
    for (ConllSentence sentence : training) {
      for (int word = 0; word < sentence.size(); word++) {
        String answer = sentence.column(tag).get(word);
        if (!told.computeIfAbsent(sentence.column(place).get(word), unused -> answer)
            .equals(answer)) {
          return false;
        }
      }
    }
    log.warn(
        "column {} gives the tags away, so it is read only if feature-columns names it", place + 1);
    return true;
  }
}

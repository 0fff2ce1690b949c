package dev.espalier.syntax.internal.tag;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Option;
import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.ConllSentence.Column;
import dev.espalier.formats.Line;
import dev.espalier.formats.Tokenizer;
import dev.espalier.formats.internal.conll.ColumnNames;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Chooses a tagger's columns: as the options say, or else from the training data. */
final class TagColumnInference {
  record Options(
      @Option(value = "", help = "The column of words, by number or name; inferred if empty.")
          String wordColumn,
      @Option(value = "", help = "The column to predict, by number or name; inferred if empty.")
          String tagColumn,
      @Option(
              value = "",
              help = "Other columns to read, with commas between them, or none; inferred if empty.")
          String featureColumns) {}

  private static final Logger log = LoggerFactory.getLogger(TagColumnInference.class);
  private static final int LONG_SENTENCE = 200;

  private final Line start;
  private final boolean treebank;
  private final int width;
  private final List<String> names;
  private final ColumnEvidence evidence;

  private TagColumnInference(List<ConllSentence> rows) {
    ConllSentence first = rows.get(0);
    start = first.line(0);
    treebank = first.format() == ConllSentence.Format.TREEBANK;
    width = first.width();
    names = first.names();
    if (width == 1) {
      throw start.error(
          "there is only one column", "put a tab or a space, and then its tag, after each word");
    }
    // Another file's columns may have the same names in another order.
    List<ConllSentence> alike =
        rows.stream().filter(each -> names.isEmpty() || names.equals(each.names())).toList();
    alike.forEach(new TagColumns(treebank, width, 0, 0, List.of())::requireSameLayout);
    evidence = new ColumnEvidence(alike);
    if (rows.size() == 1 && first.size() > LONG_SENTENCE) {
      log.warn(
          "{}: all {} words are one sentence, since no blank line or id parts them",
          start.file(),
          first.size());
    }
  }

  static TagColumns make(List<ConllSentence> training, Options options) {
    Tokenizer tokenizer =
        training.stream().anyMatch(sentence -> sentence.text().isPresent())
            ? Tokenizer.UNICODE
            : Tokenizer.WHITESPACE;
    List<ConllSentence> rows =
        training.stream().filter(each -> each.format() != ConllSentence.Format.TEXT).toList();
    if (!rows.isEmpty()) {
      TagColumns chosen = new TagColumnInference(rows).choose(options, tokenizer);
      announce(chosen);
      return chosen;
    }
    if (!options.featureColumns().matches("(?i)|none")) {
      throw BadInputException.in(
              training.get(0).line(0).file(),
              "features are read only from a file with a word on each line",
              "give such a file, or leave feature-columns out")
          .as(BadInputException.Kind.USAGE);
    }
    return new TagColumns(false, 2, 0, 1, List.of(), List.of(), tokenizer);
  }

  /** Files without columns announce their own words and tags. */
  private static void announce(TagColumns columns) {
    log.info(
        "words from {}, tags from {}, features from {}",
        columns.name(columns.word()),
        columns.name(columns.tag()),
        columns.features().isEmpty()
            ? "no column"
            : columns.features().stream().map(columns::name).collect(Collectors.joining(" and ")));
  }

  private TagColumns choose(Options options, Tokenizer tokenizer) {
    int given = options.tagColumn().isEmpty() ? -1 : place(options.tagColumn(), "tag-column");
    int word =
        options.wordColumn().isEmpty() ? word(given) : place(options.wordColumn(), "word-column");
    int tag = given < 0 ? tag(word) : given;
    List<Integer> features =
        options.featureColumns().isEmpty()
            ? features(word, tag, given < 0)
            : places(options.featureColumns());
    if (word == tag || features.contains(tag)) {
      throw new BadInputException(
          "the model would read the column that it predicts; change tag-column, word-column or feature-columns");
    }
    return new TagColumns(
        treebank, width, word, tag, features, treebank ? List.of() : names, tokenizer);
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
    int place =
        setting.matches("\\d{1,9}")
            ? Integer.parseInt(setting) - 1
            : ColumnNames.find(names, List.of(setting)).orElse(-1);
    if (place < 0 || place >= width) {
      throw BadInputException.in(
              start.file(),
              "there is no column '" + setting + "' for " + option,
              "give a number from 1 to "
                  + width
                  + (names.isEmpty() ? "" : ", or one of " + String.join(", ", names)))
          .as(BadInputException.Kind.USAGE);
    }
    return place;
  }

  /** By its name, or else the first that has neither ids nor the tags. Takes those, or -1. */
  private int word(int tag) {
    OptionalInt named = ColumnNames.find(names, ColumnNames.WORDS);
    if (named.isPresent()) {
      return named.getAsInt();
    }
    int[] others = IntStream.range(0, width).filter(place -> place != tag).toArray();
    int first = 0;
    while (first < width - 2 && evidence.isLeadingId(others[first])) {
      first++;
    }
    while (tag < 0 && first < width - 1 && evidence.areSwapped(first, first + 1)) {
      first++;
    }
    return others[first];
  }

  /** The last column of span tags, or else one named for tags, or else the last that varies. */
  private int tag(int word) {
    if (treebank) {
      return Column.UPOS.place();
    }
    List<Integer> lastFirst =
        IntStream.iterate(width - 1, place -> place >= 0, place -> place - 1)
            .filter(place -> place != word && evidence.varies(place) && !evidence.isId(place))
            .filter(place -> place > word || !evidence.isLeadingId(place))
            .boxed()
            .toList();
    List<Integer> ofSpans = lastFirst.stream().filter(evidence::hasSpans).toList();
    if (!ofSpans.isEmpty()) {
      return outerLayer(ofSpans);
    }
    Stream<Integer> before =
        lastFirst.stream().filter(place -> place == word - 1 && evidence.areSwapped(place, word));
    return Stream.of(
            ColumnNames.find(names, ColumnNames.TAGS).stream().boxed(), before, lastFirst.stream())
        .flatMap(places -> places)
        .findFirst()
        .orElseThrow(
            () ->
                BadInputException.in(
                    start.file(),
                    "no column after the words has more than one value",
                    "give tags to learn, or set tag-column"));
  }

  /** The last column of spans; or, of layers of nested spans, the first that is not sparse. */
  private int outerLayer(List<Integer> lastFirst) {
    int last = lastFirst.get(0);
    List<Integer> layers =
        lastFirst.stream().filter(place -> evidence.areLayers(place, last)).sorted().toList();
    long most = layers.stream().mapToLong(evidence::covered).max().orElse(0);
    int outer =
        layers.stream()
            .filter(place -> evidence.covered(place) * 2 > most)
            .findFirst()
            .orElse(last);
    if (layers.size() > 1) {
      log.warn(
          "columns {} are layers of spans, of which only {} is learned; set tag-column for another",
          layers.stream().map(place -> place + 1).toList(),
          outer + 1);
    }
    return outer;
  }

  /** None for a treebank, whose other columns are seldom known before its tags are. */
  private List<Integer> features(int word, int tag, boolean inferredTag) {
    if (names.containsAll(List.of("ID", "FORM"))) {
      return List.of();
    }
    boolean layered = inferredTag && evidence.hasSpans(tag);
    return IntStream.range(word + 1, tag)
        .filter(place -> evidence.varies(place) && !evidence.isId(place))
        .filter(place -> !(layered && evidence.hasSpans(place) && evidence.areLayers(tag, place)))
        .filter(place -> !givesAway(place, tag))
        .boxed()
        .toList();
  }

  private boolean givesAway(int place, int tag) {
    boolean tells = evidence.givesAway(place, tag);
    if (tells) {
      log.warn(
          "column {} gives the tags away, so it is read only if feature-columns names it",
          place + 1);
    }
    return tells;
  }
}

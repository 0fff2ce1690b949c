package dev.espalier.formats.internal.tagged;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.espalier.formats.internal.conll.ColumnNames;
import dev.espalier.formats.internal.io.TextLine;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the words and tags in the records of one file. Its first record chooses the fields. */
public final class SentenceFields {
  private static final Logger log = LoggerFactory.getLogger(SentenceFields.class);
  private static final List<String> SPANS =
      List.of("spans", "entities", "ents", "annotations", "labels", "label");

  private final boolean labelled;
  private final String chosenWords;
  private final String chosenTags;
  private final OffsetSpans spans = new OffsetSpans();
  private @Nullable String wordField;
  private @Nullable String tagField;

  /** Takes the fields that the user chose, by name or number, or "". */
  public SentenceFields(boolean labelled, String chosenWords, String chosenTags) {
    this.labelled = labelled;
    this.chosenWords = chosenWords;
    this.chosenTags = chosenTags;
  }

  boolean labelled() {
    return labelled;
  }

  List<String> chosen() {
    return List.of(chosenWords, chosenTags);
  }

  TaggedText read(JsonObject record, TextLine line) {
    if (wordField == null) {
      wordField = wordField(record, line);
    }
    String field = wordField;
    JsonElement words = require(record, field, line);
    if (!labelled) {
      return isRunning(field, words)
          ? TaggedText.of(withText(line, words))
          : TaggedText.untagged(ListCells.items(words), line, false);
    }
    if (tagField == null) {
      tagField = tagField(record, field, line);
      log.info("{}: words from '{}', tags from '{}'", line.file(), field, tagField);
    }
    JsonElement tags = require(record, tagField, line);
    if (!OffsetSpans.areIn(tags) && !isEmptyList(tags)) {
      return words.isJsonArray()
          ? new TaggedText(ListCells.items(words), ListCells.items(tags), line, false)
          : TaggedText.paired(ListCells.items(words), ListCells.items(tags), line);
    }
    List<JsonElement> given = tags.getAsJsonArray().asList();
    return runningText(record, field)
        .map(text -> spans.overText(withText(line, text), given))
        .orElseGet(() -> spans.overWords(ListCells.items(words), given, line));
  }

  void report(String file) {
    spans.report(file);
  }

  /** What Examples.ofTexts gives is never taken for a list, whatever it holds. */
  private static boolean isRunning(String field, JsonElement value) {
    return !value.isJsonArray() && ColumnNames.find(List.of(field), ColumnNames.WORDS).isEmpty();
  }

  /** Where a record has a text as well as its tokens, offsets are into the text. */
  private static Optional<JsonElement> runningText(JsonObject record, String wordField) {
    return Stream.concat(Stream.of(wordField), named(record, ColumnNames.TEXTS))
        .filter(field -> isRunning(field, record.get(field)))
        .map(record::get)
        .findFirst();
  }

  private String wordField(JsonObject record, TextLine line) {
    Stream<String> usual =
        Stream.of(ColumnNames.WORDS, ColumnNames.TEXTS).flatMap(names -> named(record, names));
    // Input to predict need not have the fields of the training data.
    Stream<String> fields =
        labelled && !chosenWords.isEmpty()
            ? chosen(record, chosenWords)
            : Stream.of(named(record, List.of(chosenWords)), usual, chosen(record, chosenWords))
                .flatMap(each -> each);
    return first(fields, record, "words", "word-column", line);
  }

  private String tagField(JsonObject record, String wordField, TextLine line) {
    int words = ListCells.items(record.get(wordField)).size();
    List<String> aligned =
        record.keySet().stream()
            .filter(field -> !field.equals(wordField) && record.get(field).isJsonArray())
            .filter(field -> ListCells.items(record.get(field)).size() == words)
            .toList();
    Stream<String> usual =
        Stream.of(
                named(record, ColumnNames.TAGS)
                    .filter(field -> ListCells.items(record.get(field)).size() == words),
                named(record, SPANS).filter(field -> record.get(field).isJsonArray()),
                aligned.size() == 1 ? aligned.stream() : Stream.<String>empty(),
                named(record, ColumnNames.TAGS))
            .flatMap(each -> each);
    Stream<String> fields = chosenTags.isEmpty() ? usual : chosen(record, chosenTags);
    return first(
        fields.filter(field -> !field.equals(wordField)), record, "tags", "tag-column", line);
  }

  private static String first(
      Stream<String> fields, JsonObject record, String role, String option, TextLine line) {
    return fields
        .findFirst()
        .orElseThrow(
            () ->
                line.error(
                    "cannot tell which of " + record.keySet() + " holds the " + role,
                    "call one '%s', or for a tagger set %s to its name".formatted(role, option)));
  }

  private static Stream<String> named(JsonObject record, List<String> names) {
    List<String> fields = List.copyOf(record.keySet());
    return names.stream()
        .flatMap(name -> ColumnNames.find(fields, List.of(name)).stream().mapToObj(fields::get));
  }

  private static Stream<String> chosen(JsonObject record, String nameOrNumber) {
    return nameOrNumber.matches("[1-9]\\d{0,8}")
        ? record.keySet().stream().skip(Integer.parseInt(nameOrNumber) - 1).limit(1)
        : named(record, List.of(nameOrNumber));
  }

  private static JsonElement require(JsonObject record, String field, TextLine line) {
    return named(record, List.of(field))
        .map(record::get)
        .findFirst()
        .orElseThrow(() -> line.error("there is no '" + field + "'", "give every record one"));
  }

  private static boolean isEmptyList(JsonElement value) {
    return value.isJsonArray() && value.getAsJsonArray().isEmpty();
  }

  private static TextLine withText(TextLine line, JsonElement text) {
    return new TextLine(line.file(), line.number(), ListCells.text(text));
  }
}

package dev.espalier.formats.internal.tagged;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import dev.espalier.formats.internal.io.Bound;
import dev.espalier.formats.internal.io.TextLine;
import dev.espalier.formats.internal.text.OffsetTokenizer;
import dev.espalier.formats.internal.text.Token;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns the spans of one file, given by their offsets, into tags of IOB2. */
final class OffsetSpans {
  private static final Logger log = LoggerFactory.getLogger(OffsetSpans.class);
  private static final String OUTSIDE = "O";

  /** Its end is the place after its last. */
  private record Span(int start, int end, String type) {}

  private long spans;
  private long widened;
  private long overlapping;

  /** Whether a value is a list of spans, and not of tags. */
  static boolean areIn(JsonElement value) {
    return value.isJsonArray()
        && value.getAsJsonArray().asList().stream()
            .anyMatch(item -> item.isJsonArray() || item.isJsonObject());
  }

  /** Offsets count the code points of the line's text, as Python does. */
  TaggedText overText(TextLine text, List<JsonElement> given) {
    String whole = text.text();
    Bound.TOKENS.check(OffsetTokenizer.UNICODE.words(whole, Bound.TOKENS.value()).size(), text);
    List<Token> tokens = OffsetTokenizer.UNICODE.tokens(whole);
    int length = whole.codePointCount(0, whole.length());
    List<Span> overWords =
        given.stream()
            .map(value -> parse(value, length, "characters", text))
            .map(span -> overWords(span, tokens, text))
            .toList();
    List<String> words = tokens.stream().map(Token::text).toList();
    return new TaggedText(words, tags(overWords, words.size()), text, true);
  }

  /** Offsets count words. */
  TaggedText overWords(List<String> words, List<JsonElement> given, TextLine origin) {
    List<Span> parsed =
        given.stream().map(value -> parse(value, words.size(), "words", origin)).toList();
    return new TaggedText(words, tags(parsed, words.size()), origin, false);
  }

  private Span overWords(Span span, List<Token> tokens, TextLine text) {
    int start = text.text().offsetByCodePoints(0, span.start());
    int end = text.text().offsetByCodePoints(0, span.end());
    int[] touched =
        IntStream.range(0, tokens.size())
            .filter(i -> tokens.get(i).start() < end && tokens.get(i).end() > start)
            .toArray();
    if (touched.length == 0) {
      throw text.error(
          "the span from " + span.start() + " to " + span.end() + " holds no word",
          "count characters from 0, and end it just after its last");
    }
    int last = touched[touched.length - 1];
    widened += tokens.get(touched[0]).start() < start || tokens.get(last).end() > end ? 1 : 0;
    return new Span(touched[0], last + 1, span.type());
  }

  /** A word has one tag, so of spans that overlap the longest is kept. */
  private List<String> tags(List<Span> given, int words) {
    List<String> tags = new ArrayList<>(Collections.nCopies(words, OUTSIDE));
    Comparator<Span> longestFirst = Comparator.comparingInt(span -> span.start() - span.end());
    for (Span span : given.stream().distinct().sorted(longestFirst).toList()) {
      spans++;
      List<String> own = tags.subList(span.start(), span.end());
      if (own.stream().allMatch(OUTSIDE::equals)) {
        Collections.fill(own, "I-" + span.type());
        own.set(0, "B-" + span.type());
      } else {
        overlapping++;
      }
    }
    return tags;
  }

  private static Span parse(JsonElement value, int length, String unit, TextLine origin) {
    List<String> parts = parts(value).map(ListCells::text).toList();
    if (parts.size() < 3
        || !parts.stream().limit(2).allMatch(part -> part.matches("\\d{1,9}"))
        || parts.get(2).isBlank()) {
      throw origin.error(
          "a span lacks its start, its end or its type",
          "write it as [0, 4, \"PER\"], or as an object with start, end and label");
    }
    Span span =
        new Span(Integer.parseInt(parts.get(0)), Integer.parseInt(parts.get(1)), parts.get(2));
    if (span.start() >= span.end() || span.end() > length) {
      throw origin.error(
          "a span goes from %s to %s, in a text of %s %s"
              .formatted(span.start(), span.end(), length, unit),
          "count " + unit + " from 0, and end it just after its last");
    }
    return span;
  }

  private static Stream<JsonElement> parts(JsonElement value) {
    if (!value.isJsonObject()) {
      return value.isJsonArray() ? value.getAsJsonArray().asList().stream() : Stream.empty();
    }
    JsonObject span = value.getAsJsonObject();
    return Stream.of(
        field(span, "start", "start_offset", "start_char", "begin"),
        field(span, "end", "end_offset", "end_char"),
        field(span, "label", "type", "labels", "entity", "entity_group", "tag"));
  }

  /** Of a list, the first. */
  private static JsonElement field(JsonObject span, String... names) {
    return Stream.of(names)
        .map(span::get)
        .filter(Objects::nonNull)
        .flatMap(
            value ->
                value.isJsonArray() ? value.getAsJsonArray().asList().stream() : Stream.of(value))
        .findFirst()
        .orElse(JsonNull.INSTANCE);
  }

  void report(String file) {
    if (widened > 0) {
      log.warn(
          "{}: {} spans start or end inside a word, and are widened to whole words; offsets should"
              + " count characters from 0, and end just after the last",
          file,
          widened);
    }
    if (overlapping > 0) {
      log.warn("{}: left out {} of {} spans that overlap another", file, overlapping, spans);
    }
  }
}

package dev.espalier.text.internal.languagemodel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.Tokenizer;
import dev.espalier.layers.Vocabulary;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a language model cuts text into tokens, and joins them again. */
enum Segmentation {
  RAW_WORDS,
  SPACED_WORDS,
  CHARACTERS,
  /** Each byte is written as the character with its number. */
  BYTES;

  static final String LINE_END = "\n";

  private static final int SAMPLE = 5000;

  static Segmentation choose(LanguageModelOptions options, List<Passage> training) {
    return switch (options.unit()) {
      case CHARACTER -> CHARACTERS;
      case BYTE -> BYTES;
      case WORD -> {
        Stream<String> sample = training.stream().limit(SAMPLE).map(Passage::text);
        yield options.tokenizer().resolve(sample) == Tokenizer.UNICODE ? RAW_WORDS : SPACED_WORDS;
      }
    };
  }

  /** What the model file and messages call it. */
  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  static Segmentation labelled(String label) {
    return Stream.of(values())
        .filter(segmentation -> segmentation.label().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException("the model reads '" + label + "'; use a newer Espalier")
                    .as(BadInputException.Kind.MODEL));
  }

  /** The tokens that every vocabulary has. */
  List<String> reserved() {
    return this == BYTES
        ? IntStream.range(0, 256).mapToObj(Character::toString).toList()
        : List.of(Vocabulary.UNKNOWN, LINE_END);
  }

  Stream<String> split(Passage passage) {
    Stream<String> tokens =
        passage.text().contains(LINE_END)
            ? Stream.of(passage.text().split(LINE_END, -1))
                .flatMap(line -> Stream.concat(Stream.of(LINE_END), split(line)))
                .skip(1)
            : split(passage.text());
    return passage.endsLine() ? Stream.concat(tokens, Stream.of(LINE_END)) : tokens;
  }

  private Stream<String> split(String text) {
    return switch (this) {
      case RAW_WORDS -> Tokenizer.UNICODE.split(text).stream();
      case SPACED_WORDS -> Tokenizer.WHITESPACE.split(text).stream();
      case CHARACTERS -> text.codePoints().mapToObj(Character::toString);
      case BYTES ->
          new String(text.getBytes(UTF_8), ISO_8859_1).chars().mapToObj(Character::toString);
    };
  }

  /** Returns a function from each token in turn to the text that it adds after the prompt. */
  UnaryOperator<String> writer(String prompt) {
    return switch (this) {
      case RAW_WORDS, SPACED_WORDS -> wordWriter(prompt);
      case CHARACTERS -> token -> token;
      case BYTES -> byteWriter();
    };
  }

  private UnaryOperator<String> wordWriter(String prompt) {
    return new UnaryOperator<>() {
      private String previous = prompt;

      @Override
      public String apply(String token) {
        boolean joined =
            previous.isEmpty()
                || Character.isWhitespace(previous.charAt(previous.length() - 1))
                || token.equals(LINE_END)
                || (Segmentation.this == RAW_WORDS && clings(previous, token));
        previous = token;
        return joined ? token : " " + token;
      }
    };
  }

  private static boolean clings(String previous, String token) {
    return token.matches("[.,;:!?\\p{Pe}\\p{Pf}\\p{IsHan}\\p{IsHiragana}。、，]")
        || previous.matches("[\\p{Ps}\\p{Pi}]");
  }

  /** Holds bytes back until they make a character. */
  private static UnaryOperator<String> byteWriter() {
    CharsetDecoder decoder = UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
    ByteBuffer held = ByteBuffer.allocate(8);
    return token -> {
      CharBuffer text = CharBuffer.allocate(8);
      decoder.decode(held.put((byte) token.charAt(0)).flip(), text, false);
      held.compact();
      return text.flip().toString();
    };
  }
}

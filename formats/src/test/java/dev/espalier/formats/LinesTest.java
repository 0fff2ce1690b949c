package dev.espalier.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinesTest {
  private static final String TEXT = "a café\n\n„groß“ – 5 €\n";
  private static final List<String> LINES = List.of("a café", "", "„groß“ – 5 €");

  private static List<String> read(Source source) {
    try (Stream<Line> lines = Lines.read(source, Lines::stream)) {
      return lines.map(Line::text).toList();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void byteOrderMarkOutranksTheStatedEncoding(String charset) throws IOException {
    byte[] bytes = ("\uFEFF" + TEXT).getBytes(charset);
    assertThat(read(Samples.of(bytes))).isEqualTo(LINES);
    assertThat(read(Samples.of(Samples.gzip(bytes)).withEncoding(ISO_8859_1))).isEqualTo(LINES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void infersAnUnmarkedEncoding(String charset) throws IOException {
    assertThat(read(Samples.of(TEXT.getBytes(charset)))).isEqualTo(LINES);
  }

  @Test
  void lineBreaksAndNormalFormsMakeNoDifference() {
    for (String text :
        List.of(
            TEXT.replace("\n", "\r\n"),
            TEXT.replace('\n', '\r'),
            TEXT.strip(),
            Normalizer.normalize(TEXT, Normalizer.Form.NFD))) {
      assertThat(read(Samples.of(text))).isEqualTo(LINES);
    }
    assertThat(read(Samples.of("x\r\n".repeat(10_000)))).hasSize(10_000).containsOnly("x");
  }

  @Test
  void usesTheStatedEncodingAndNamesTheLineThatBreaksIt() {
    Charset greek = Charset.forName("ISO-8859-7");
    Source source = Samples.of("one\nδύο".getBytes(greek));
    assertThat(read(source.withEncoding(greek))).containsExactly("one", "δύο");
    assertThatThrownBy(() -> read(source.withEncoding(UTF_8)))
        .hasMessageStartingWith("sample:2: the line is not valid UTF-8");
  }

  @Test
  void readsEveryMemberOfAGzipFileThatArrivesInPieces() throws IOException {
    InputStream first = new ByteArrayInputStream(Samples.gzip("a\n".getBytes(UTF_8)));
    InputStream second = new ByteArrayInputStream(Samples.gzip("b\n".getBytes(UTF_8)));
    assertThat(read(Source.of("pipe", () -> new SequenceInputStream(first, second))))
        .containsExactly("a", "b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "a\n", "typed text\r", "typed\r\n", "stray\rreturn\n"})
  void waitsForNoMoreThanTheLineAskedFor(String typed) {
    InputStream terminal =
        new ByteArrayInputStream(typed.getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            assertThat(available()).as("bytes typed so far").isPositive();
            return super.read(into, offset, length);
          }
        };
    try (Lines lines = Lines.open(Source.of("stdin", () -> terminal))) {
      assertThat(lines.peek(1)).hasSize(1);
      assertThat(lines.next()).isEqualTo(new Line("stdin", 1, typed.strip().replace('\r', ' ')));
    }
  }

  @Test
  void explainsWhatCannotBeRead(@TempDir Path folder) throws IOException {
    byte[] zipped = Samples.gzip(TEXT.getBytes(UTF_8));
    Map.of(
            Source.of(folder.resolve("absent")),
            "no such file",
            Source.of(folder),
            "cannot be read",
            Samples.of(Arrays.copyOf(zipped, zipped.length - 3)),
            "cut short",
            Samples.of("PK\3\4\0\0"),
            "not plain text",
            Samples.of("Ã©tÃ© Ã".getBytes(ISO_8859_1)),
            "UTF-8 with a damaged character",
            Samples.of(new byte[] {'a', (byte) 0x81}),
            "neither UTF-8 nor Windows-1252")
        .forEach(
            (source, cause) ->
                assertThatThrownBy(() -> read(source))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(cause));
  }

  @Test
  void refusesAnEndlessLine() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 'x';
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            Arrays.fill(into, offset, offset + length, (byte) 'x');
            return length;
          }
        };
    assertThatThrownBy(() -> read(Source.of("endless", () -> endless)))
        .hasMessageStartingWith("endless:1: more than 10000000 characters")
        .hasMessageContainingAll("-Despalier.limit.line", "JAVA_OPTS")
        .isInstanceOfSatisfying(
            BadInputException.class,
            e -> assertThat(e.kind()).isEqualTo(BadInputException.Kind.LIMIT));
  }

  @ParameterizedTest
  @ValueSource(strings = {"naïve words ", "漢字𝔘"})
  void cutsALongLineIntoPiecesIfAsked(String unit) {
    String line = unit.repeat(9000);
    for (Source source :
        List.of(Samples.of(line + "\nend"), Samples.of("\uFEFF" + line + "\nend"))) {
      Samples.withLimit(
          "line",
          10_000,
          () -> {
            try (Lines lines = Lines.open(source)) {
              lines.cutLongLines();
              List<Line> all = lines.stream().toList();
              List<Line> pieces = all.subList(0, all.size() - 1);
              assertThat(pieces).hasSizeGreaterThan(1).allMatch(piece -> piece.number() == 1);
              assertThat(String.join("", pieces.stream().map(Line::text).toList())).isEqualTo(line);
              assertThat(pieces.get(1).text().startsWith(" ")).isEqualTo(unit.contains(" "));
              assertThat(all).endsWith(new Line("sample", 2, "end"));
            }
          });
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a\\nb\\rc\\nd | a/b c/d",
        "a\\rb\\nc\\n | a b/c",
        "a\\rb\\rc\\n | a b c",
        "a\\r\\nb\\r\\rc\\r\\n | a/b c",
        "a\\r\\r\\nb\\r\\r\\n | a/b",
        "a\\n\\rb\\n\\r | a/b",
        "a\\r\\tX\\r\\nb \\rc\\r\\n | a\\tX/b c",
        "a\\rb\\r\\rc | a/b//c",
        "a\\rb\\nc\\rd\\r | a/b/c/d"
      })
  void aCarriageReturnEndsLinesOnlyInAFileOfSuchLines(String text, String lines) {
    assertThat(String.join("/", read(Samples.of(text.translateEscapes()))))
        .isEqualTo(lines.translateEscapes());
  }

  @Test
  void judgesLineEndsByMoreThanTheFirstBlock() {
    assertThat(read(Samples.of("a\r" + "b".repeat(50_000) + "\nc\n"))).hasSize(2);
    assertThat(read(Samples.of("x\r".repeat(20_000) + "y\n"))).hasSize(20_001);
    assertThat(read(Samples.of("x\r".repeat(600_000)))).hasSize(600_000);
  }

  @Test
  void typedTextIsOneLineWhateverItHolds() {
    assertThat(read(Source.ofTyped("typed", "a\0b\0c\rd\ré"))).containsExactly("a b c d é");
  }

  @Test
  void theLimitOnDecompressedSizeCanBeSet() throws IOException {
    Source source = Samples.of(Samples.gzip("x\n".repeat(500).getBytes(UTF_8)));
    Samples.withLimit("decompressed", 1000, () -> assertThat(read(source)).hasSize(500));
    Samples.withLimit(
        "decompressed",
        999,
        () -> assertThatThrownBy(() -> read(source)).hasMessageContaining("more than 999 bytes"));
  }

  @Test
  void damagedFilesEndInLinesOrAMessage() throws IOException {
    assertThat(Samples.refusals(TEXT.getBytes(UTF_8), LinesTest::read)).isBetween(1, 399);
    assertThat(Samples.refusals(TEXT.getBytes(StandardCharsets.UTF_16), LinesTest::read))
        .isPositive();
    assertThat(Samples.refusals(Samples.gzip(TEXT.getBytes(UTF_8)), LinesTest::read)).isPositive();
  }
}

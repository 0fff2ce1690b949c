package dev.espalier.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.Initializer;
import dev.espalier.api.task.Source;
import dev.espalier.layers.Vocabulary;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WordVectorsTest {
  private static final String GLOVE =
      "cat 0.1 0.2\n. . . 0.3 0.4\nroute 66 0.5 0.6\n.\u00a0. -7e-1 0.8 \n";

  private static Map<String, double[]> read(Source source) {
    Map<String, double[]> vectors = new LinkedHashMap<>();
    try (Stream<WordVectors.Entry> entries = WordVectors.read(source)) {
      entries.forEach(entry -> vectors.put(entry.word(), entry.vector().get()));
    }
    return vectors;
  }

  private static byte[] binary(String between) {
    ByteBuffer bytes = ByteBuffer.allocate(100).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put("2 2\ncafé ".getBytes(UTF_8)).putFloat(0.5f).putFloat(-1);
    bytes
        .put((between + "tea ").getBytes(UTF_8))
        .putFloat(2)
        .putFloat(3)
        .put(between.getBytes(UTF_8));
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "4 2\n"})
  void wordsMayContainSpaces(String header) {
    Map<String, double[]> vectors = read(Samples.of(header + GLOVE));
    assertThat(vectors.keySet()).containsExactly("cat", ". . .", "route 66", ".\u00a0.");
    assertThat(vectors.get("route 66")).containsExactly(0.5, 0.6);
    assertThat(vectors.get(".\u00a0.")).containsExactly(-0.7, 0.8);
  }

  @ParameterizedTest
  @CsvSource({"dog 0.1, fewer than 2", "dog 0.1 0.2 0.3, more than 2", "dog NaN 1, 'NaN'"})
  void namesTheLineOfABadRow(String row, String cause) {
    assertThatThrownBy(() -> read(Samples.of(GLOVE + row)))
        .hasMessageStartingWith("sample:5: ")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n"})
  void readsWord2vecBinary(String between) throws IOException {
    Map<String, double[]> vectors = read(Samples.of(Samples.gzip(binary(between))));
    assertThat(vectors.get("café")).containsExactly(0.5, -1);
    assertThat(vectors.get("tea")).containsExactly(2, 3);
    assertThatThrownBy(() -> read(Samples.of(Arrays.copyOf(binary(between), 25))))
        .hasMessageContaining("vector 2 of 2 is cut short");
  }

  @Test
  void aWordTakesItsOwnVectorBeforeOneInAnotherCase() {
    Initializer initializer =
        WordVectors.initializer(
            Samples.of("The 1 1\nthe 2 2\nParis 3 3\nPARIS 4 4"),
            Vocabulary.of(List.of("the", "paris", "absent")));
    double[] values = initializer.values(3, 2, new SplittableRandom(1));
    assertThat(values).startsWith(2, 2, 3, 3).doesNotContain(0);
    assertThatThrownBy(() -> initializer.values(3, 5, new SplittableRandom(1)))
        .hasMessageContaining("set embedding=2");
  }

  @Test
  void damagedFilesEndInVectorsOrAMessage() {
    assertThat(Samples.refusals(GLOVE.getBytes(UTF_8), WordVectorsTest::read)).isBetween(1, 399);
    assertThat(Samples.refusals(binary("\n"), WordVectorsTest::read)).isBetween(1, 399);
  }

  @ParameterizedTest
  @CsvSource({
    "glove-6b-50d-part/glove.6B.50d-relativized.txt.gz, 8453, 50",
    "word2vec-sample/euclidean_vectors.bin, 2747, 10"
  })
  void readsPublicVectors(String file, int words, int width) {
    Map<String, double[]> vectors = read(Samples.shared(file));
    assertThat(vectors).hasSize(words);
    assertThat(vectors.get("the")).hasSize(width);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "2 2 7\n"})
  void readsTheHeaderAndTheEncodedWordsOfDl4j(String header) {
    Map<String, double[]> vectors = read(Samples.of(header + "B64:Y2Fmw6k= 1 2\nB64:YSBi 3 4\n"));
    assertThat(vectors.keySet()).containsExactly("café", "a b");
    assertThat(vectors.get("a b")).containsExactly(3, 4);
  }

  @Test
  void aFirstWordThatIsANumberIsNoHeader() {
    assertThat(read(Samples.of("7 2 1\ncat 3 4")).get("7")).containsExactly(2, 1);
  }

  @Test
  void halfACharacterSpoilsOnlyItsWord() {
    String cut = new String("кошка".getBytes(UTF_8), 0, 9, ISO_8859_1);
    String text = "3 2\n" + cut + " 1 2\ncaf\u00c3\u00a9 3 4\nth\u00e9 5 6\n";
    assertThat(read(Samples.of(text.getBytes(ISO_8859_1))).keySet())
        .containsExactly("кошк\ufffd", "café", "thé");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\u0001", "\u001b[0m", "a\u001fb", "\u0085", "a\0"})
  void aControlCharacterDoesNotMakeTextBinary(String word) {
    assertThat(read(Samples.of("2 2\n" + word + " 1 2\ncat 3 4\n")).get("cat"))
        .containsExactly(3, 4);
  }

  @Test
  void saysWhatAnotherKindOfFileIs() {
    Map.of(
            "\u00ba\u0016O/\f\0\0\0",
            "a fastText model; name its .vec file",
            "\u0080\u0004\u0095\0",
            "save_word2vec_format",
            "v.txt" + "\0".repeat(252) + "ustar\0",
            "a tar archive; unpack it",
            "PK\3\4\0",
            "a zip archive; unpack it",
            "\u0093NUMPY\1\0",
            "a NumPy array")
        .forEach(
            (start, message) ->
                assertThatThrownBy(() -> read(Samples.of(start.getBytes(ISO_8859_1))))
                    .hasMessageContaining(message));
  }

  @Test
  void theFilesOwnWordsDoNotCountAsFound() {
    Initializer initializer =
        WordVectors.initializer(
            Samples.of("chat 1 1"), Vocabulary.of(List.of("cat", "chat")), id -> id == 0);
    assertThatThrownBy(() -> initializer.values(2, 2, new SplittableRandom(1)))
        .hasMessageContaining("no word of the training data has a vector");
  }
}

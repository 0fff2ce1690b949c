package dev.espalier.core.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SafetensorsTest {
  @TempDir Path folder;

  @Test
  void keepsValuesShapesAndMetadata() throws IOException {
    Safetensors read = read(sample());
    assertThat(read.metadata()).isEqualTo(Map.of("note", "é \"quoted\"\n"));
    assertThat(read.get("single").type()).isEqualTo("F32");
    assertThat(read.get("single").shape()).containsExactly(2, 2);
    assertThat(read.get("single").values()).containsExactly(1, -2.5, 0, 4);
    assertThat(read.get("double").type()).isEqualTo("F64");
    assertThat(read.get("double").values()).containsExactly(0.1);
  }

  @ParameterizedTest
  @CsvSource({
    "F16, 00c1, -2.5", "F16, 0100, 5.9604644775390625E-8", "F16, 007c, Infinity",
    "BF16, 20c0, -2.5", "I32, feffffff, -2", "I64, 0000000001000000, 4294967296"
  })
  void decodesEachType(String type, String hex, double expected) throws IOException {
    byte[] data = HexFormat.of().parseHex(hex);
    assertThat(read(file(type, 1, data.length, data)).get("x").values()).containsExactly(expected);
  }

  @Test
  void refusesDataThatIsOnlyClaimed() {
    assertThatThrownBy(() -> read(file("F32", 500_000_000, 2_000_000_000, new byte[4])))
        .hasMessageContaining("truncated");
  }

  @Test
  void refusesEveryTruncation() throws IOException {
    byte[] whole = sample();
    for (int length = 0; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(cut))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("truncated");
    }
  }

  @Test
  void mutationsEndInAResultOrARefusal() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 1000; trial++) {
      byte[] bytes = sample();
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
      try {
        assertThat(read(bytes).arrays()).hasSize(2);
      } catch (BadInputException refusal) {
        assertThat(refusal).hasMessageContaining("test.safetensors");
      }
    }
  }

  private static byte[] sample() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new Safetensors(
            Map.of(
                "single", Safetensors.Array.of(new double[] {1, -2.5, 0, 4}, 2, 2),
                "double", Safetensors.Array.of(new double[] {0.1})),
            Map.of("note", "é \"quoted\"\n"))
        .writeTo(out);
    return out.toByteArray();
  }

  private static byte[] file(String type, int elements, int bytes, byte[] data) {
    byte[] header =
        "{\"x\":{\"dtype\":\"%s\",\"shape\":[%s],\"data_offsets\":[0,%s]}}"
            .formatted(type, elements, bytes)
            .getBytes(StandardCharsets.UTF_8);
    return Safetensors.littleEndian(new byte[8 + header.length + data.length])
        .putLong(header.length)
        .put(header)
        .put(data)
        .array();
  }

  private Safetensors read(byte[] bytes) throws IOException {
    return Safetensors.read(Files.write(folder.resolve("test.safetensors"), bytes));
  }

  @Test
  void takesNullForNoMetadata() throws IOException {
    byte[] header =
        "{\"__metadata__\":null,\"x\":{\"dtype\":\"F32\",\"shape\":[1],\"data_offsets\":[0,4]}}"
            .getBytes(StandardCharsets.UTF_8);
    byte[] file =
        Safetensors.littleEndian(new byte[12 + header.length])
            .putLong(header.length)
            .put(header)
            .putFloat(2)
            .array();

    assertThat(read(file).get("x").values()).containsExactly(2);
  }

  @Test
  void aRefusalTellsAMissingFileFromADamagedOne() {
    Path absent = folder.resolve("absent");
    assertThatThrownBy(() -> Safetensors.read(absent))
        .isInstanceOfSatisfying(
            BadInputException.class,
            e -> {
              assertThat(e.kind()).isEqualTo(BadInputException.Kind.FILE);
              assertThat(e.file()).contains(absent.toString());
            });
    assertThatThrownBy(() -> read(new byte[3]))
        .isInstanceOfSatisfying(
            BadInputException.class,
            e -> assertThat(e.kind()).isEqualTo(BadInputException.Kind.MODEL));
  }
}

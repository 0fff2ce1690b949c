package dev.espalier.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdxTest {
  private static final byte[] TWO_IMAGES = bytes("00000803 00000002 00000001 00000002 00ff 7f80");

  private static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex.replace(" ", ""));
  }

  private static List<String> read(Source source) {
    try (Stream<String> items =
        Idx.read(
            source,
            idx -> Lines.until(idx::next).map(item -> idx.shape() + HexFormat.of().formatHex(item)),
            lines -> lines.stream().map(Line::text))) {
      return items.toList();
    }
  }

  @Test
  void readsItemsPlainOrCompressed() throws IOException {
    assertThat(read(Samples.of(TWO_IMAGES))).containsExactly("[1, 2]00ff", "[1, 2]7f80");
    assertThat(read(Samples.of(Samples.gzip(TWO_IMAGES))))
        .containsExactly("[1, 2]00ff", "[1, 2]7f80");
  }

  @Test
  void leavesTextThatStartsWithZerosToItsReader() {
    assertThat(read(Samples.of(bytes("0000feff 00000061")))).containsExactly("a");
  }

  @ParameterizedTest
  @CsvSource({
    "00000803 0000, cut short",
    "00000800, impossible sizes",
    "00000801 ffffffff, impossible sizes",
    "00000802 00000001 00000000, impossible sizes",
    "00000d01 00000001 00000000, not unsigned bytes",
    "00000803 7fffffff 00000100 00000100 01, cut short after 0 of its 2147483647 items",
    "00000803 00000001 7fffffff 7fffffff 01, more than 100000",
    "00000801 00000001 01 02, more after the 1 items"
  })
  void refusesABrokenFile(String hex, String cause) {
    assertThatThrownBy(() -> read(Samples.of(bytes(hex))))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("sample: ")
        .hasMessageContaining(cause);
  }

  @Test
  void damagedFilesAreReadOrRefusedByName() {
    assertThat(Samples.refusals(TWO_IMAGES, IdxTest::read)).isPositive();
  }
}

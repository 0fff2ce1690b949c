package dev.espalier.cells.bert;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.TextReader.Segments;
import dev.espalier.pretrained.WordPiece;
import dev.espalier.testkit.internal.fixtures.TinyBert;
import java.util.List;
import org.junit.jupiter.api.Test;

class PiecesTest {
  private final WordPiece tokenizer =
      new WordPiece(TinyBert.PIECES, new WordPiece.Rules(true, true, true));

  @Test
  void eachWordIsLinkedToItsPiecesPastTheMarkers() {
    Segments pair = new Segments(List.of(List.of("Cab,", "b"), List.of("a")));
    Pieces pieces = Pieces.of(List.of(Segments.of(List.of()), pair), tokenizer);
    assertThat(spelling(pieces)).isEqualTo("[CLS] [SEP] [CLS] c ##a ##b , b [SEP] a [SEP]");
    assertThat(pieces.packing().firstRows()).containsExactly(0, 2);
    assertThat(pieces.words().sources()).containsExactly(3, 4, 5, 6, 7, 9);
    assertThat(pieces.words().targets()).containsExactly(0, 0, 0, 0, 1, 2);
  }

  @Test
  void anInvisibleWordAddsNoPieceAndStillHasAVector() {
    Pieces pieces = Pieces.of(List.of(Segments.of(List.of("a", "\u200B", "b"))), tokenizer);
    assertThat(spelling(pieces)).isEqualTo("[CLS] a b [SEP]");
    assertThat(pieces.words().sources()).containsExactly(1, 1, 2);
  }

  @Test
  void aMarkerInTheTextIsOnePiece() {
    Pieces pieces = Pieces.of(List.of(Segments.of(List.of("a[SEP]b"))), tokenizer);
    assertThat(spelling(pieces)).isEqualTo("[CLS] a [SEP] b [SEP]");
  }

  private static String spelling(Pieces pieces) {
    return String.join(" ", pieces.ids().stream().map(TinyBert.PIECES::get).toList());
  }
}

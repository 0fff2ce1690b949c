package dev.espalier.cells.bert;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.cells.bert.Window.Place;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WindowTest {
  @Test
  void windowsFitAndHoldEveryPiece() {
    for (int size = Window.SMALLEST; size < 14; size++) {
      for (int first = 0; first < 25; first++) {
        assertCovered(size, first);
        for (int second = 0; second < 25; second++) {
          assertCovered(size, first, second);
        }
      }
    }
  }

  @Test
  void aShortQuestionIsWholeBesideEachPartOfItsPassage() {
    assertThat(Window.covering(0, new int[] {2, 7}, 9).stream().map(WindowTest::rows))
        .containsExactly(List.of(0, 1, 2, 3, 4, 5, 6, 7, 11), List.of(0, 1, 2, 3, 7, 8, 9, 10, 11));
  }

  @Test
  void theSecondTextAndItsMarkerAreTheSecondSegment() {
    assertThat(Window.covering(0, new int[] {2, 1}, 9).get(0).places())
        .extracting(Place::segment)
        .containsExactly(0, 0, 0, 0, 1, 1);
  }

  private static void assertCovered(int size, int... lengths) {
    int rows = 1 + IntStream.of(lengths).sum() + lengths.length;
    List<Window> windows = Window.covering(7, lengths, size);
    assertThat(windows).allMatch(window -> window.size() == Math.min(size, rows));
    assertThat(windows.size() == 1).isEqualTo(rows <= size);
    assertThat(windows.stream().flatMap(window -> rows(window).stream()).distinct().sorted())
        .isEqualTo(IntStream.range(7, 7 + rows).boxed().toList());
  }

  private static List<Integer> rows(Window window) {
    return window.places().stream().map(Place::row).toList();
  }
}

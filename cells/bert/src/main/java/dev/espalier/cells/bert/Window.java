package dev.espalier.cells.bert;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** As much of a sequence of {@link Pieces} as BERT reads at once, with all of its markers. */
record Window(List<Place> places) {
  /** Room for a pair's three markers, and a piece of each text. */
  static final int SMALLEST = 5;

  /** The share of a window that the next one reads again, at least. */
  private static final double OVERLAP = 0.25;

  /**
   * One piece in a window.
   *
   * @param row among the batch's pieces
   * @param weight what this view of it counts beside other windows': more, the further from an edge
   */
  record Place(int row, int segment, int weight) {}

  /**
   * Evenly spaced windows that hold every piece of a sequence; one, if it fits. A short text of a
   * pair is whole in each of them, and two long ones move on together.
   *
   * @param start the row of the sequence's [CLS]
   * @param lengths of its texts
   */
  static List<Window> covering(int start, int[] lengths, int size) {
    int[] shares = shares(lengths, size - 1 - lengths.length);
    int steps =
        IntStream.range(0, lengths.length)
            .map(text -> steps(lengths[text], shares[text]))
            .max()
            .orElseThrow();
    return IntStream.rangeClosed(0, steps)
        .mapToObj(step -> at((double) step / Math.max(1, steps), start, lengths, shares))
        .toList();
  }

  private static int[] shares(int[] lengths, int room) {
    int other = Arrays.stream(lengths).skip(1).sum();
    int first = Math.min(lengths[0], Math.max(room / 2, room - other));
    return Arrays.copyOf(new int[] {first, Math.min(other, room - first)}, lengths.length);
  }

  private static int steps(int length, int share) {
    int stride = Math.max(1, (int) (share * (1 - OVERLAP)));
    return (length - share + stride - 1) / stride;
  }

  private static Window at(double progress, int start, int[] lengths, int[] shares) {
    List<Place> places = new ArrayList<>(List.of(new Place(start, 0, 1)));
    int marker = start;
    for (int text = 0; text < lengths.length; text++) {
      int first = marker + 1 + (int) Math.round(progress * (lengths[text] - shares[text]));
      for (int i = 0; i < shares[text]; i++) {
        places.add(new Place(first + i, text, Math.min(i + 1, shares[text] - i)));
      }
      marker += 1 + lengths[text];
      places.add(new Place(marker, text, 1));
    }
    return new Window(places);
  }

  int size() {
    return places.size();
  }
}

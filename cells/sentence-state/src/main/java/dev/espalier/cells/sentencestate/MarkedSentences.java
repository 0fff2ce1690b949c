package dev.espalier.cells.sentencestate;

import static dev.espalier.api.Tensors.stack;

import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.Tensor;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of a batch whose sentences each lie between a start marker and an end marker. */
final class MarkedSentences {
  private final Packing packing;
  private final Links members;
  private final Links owners;
  private final Links windows;
  private final int[] wordRows;

  MarkedSentences(Packing words, int neighbours) {
    packing =
        Packing.of(IntStream.range(0, words.sequences()).map(i -> words.length(i) + 2).toArray());
    members = packing.members();
    owners = Links.single(packing.owners());
    int[] sentences = words.owners();
    wordRows = IntStream.range(0, words.rows()).map(row -> row + 2 * sentences[row] + 1).toArray();
    List<int[]> shifts =
        IntStream.rangeClosed(-neighbours, neighbours).mapToObj(packing::shifted).toList();
    windows =
        Links.single(
            IntStream.range(0, packing.rows())
                .flatMap(row -> shifts.stream().mapToInt(shift -> shift[row]))
                .toArray());
  }

  Packing packing() {
    return packing;
  }

  /** Puts the first row of {@code markers} before each sentence, and the second after it. */
  Tensor mark(Tensor words, Tensor markers) {
    int[] sources = new int[packing.rows()];
    for (int row : packing.lastRows()) {
      sources[row] = 1;
    }
    for (int word = 0; word < wordRows.length; word++) {
      sources[wordRows[word]] = markers.rows() + word;
    }
    return stack(List.of(markers, words)).gather(sources);
  }

  Tensor unmark(Tensor rows) {
    return rows.gather(wordRows);
  }

  /** Each row between its neighbours, side by side, with zeros beyond the markers. */
  Tensor windows(Tensor rows) {
    return rows.gather(windows).reshape(rows.rows(), windows.rows() / rows.rows() * rows.columns());
  }

  /** Gives each row that of its sentence. */
  Tensor spread(Tensor sentences) {
    return sentences.gather(owners);
  }

  /** Sums the rows of each sentence. */
  Tensor sum(Tensor rows) {
    return rows.gather(members);
  }
}

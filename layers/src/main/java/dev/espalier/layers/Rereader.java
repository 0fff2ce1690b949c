package dev.espalier.layers;

import static dev.espalier.api.Tensors.stack;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Packing;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Continues sequences for an encoder that has no carry, by keeping their tokens and encoding them
 * again. One that proves to look at each token alone is spared that.
 */
final class Rereader {
  private final Encoder encoder;
  private final LookBackProbe probe;
  private final List<double[]> tokens = new ArrayList<>();
  private final List<Integer> sequences = new ArrayList<>();
  private final List<String> words = new ArrayList<>();
  private boolean begun;

  Rereader(Encoder encoder) {
    this.encoder = encoder;
    probe = new LookBackProbe(encoder);
  }

  boolean hasBegun() {
    return begun;
  }

  /** Takes the first piece, which has been encoded. */
  void begin(Sequences piece) {
    begun = true;
    keep(piece);
  }

  Encoding next(Sequences piece) {
    int earlier = tokens.size();
    keep(piece);
    return probe.looksBackWithin(tokens.size(), piece)
        ? reread(piece, earlier)
        : encoder.encode(piece);
  }

  void forget() {
    begun = false;
    tokens.clear();
    sequences.clear();
    words.clear();
  }

  private void keep(Sequences piece) {
    if (probe.neverLooksBack()) {
      return;
    }
    double[] values = piece.tokens().values();
    int width = piece.tokens().columns();
    int[] owners = piece.packing().owners();
    for (int row = 0; row < owners.length; row++) {
      tokens.add(Arrays.copyOfRange(values, row * width, (row + 1) * width));
      sequences.add(owners[row]);
    }
    words.addAll(piece.words());
  }

  private Encoding reread(Sequences piece, int earlier) {
    double[] values = tokens.stream().limit(earlier).flatMapToDouble(Arrays::stream).toArray();
    Tensor past = piece.tokens().scope().constant(earlier, piece.tokens().columns(), values);
    int[] order =
        IntStream.range(0, tokens.size())
            .boxed()
            .sorted(Comparator.comparingInt(sequences::get))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] lengths = new int[piece.packing().sequences()];
    sequences.forEach(sequence -> lengths[sequence]++);
    Sequences whole =
        new Sequences(stack(List.of(past, piece.tokens())).gather(order), Packing.of(lengths));
    Encoding all =
        encoder.encode(
            words.isEmpty()
                ? whole
                : whole.withWords(Arrays.stream(order).mapToObj(words::get).toList()));
    int[] latest = IntStream.range(0, order.length).filter(row -> order[row] >= earlier).toArray();
    return new Encoding(all.tokens().gather(latest), all.summary(), all.carry());
  }
}

package dev.espalier.text.internal.languagemodel;

import dev.espalier.api.Packing;
import java.util.stream.IntStream;

/**
 * One epoch of truncated backpropagation. The text, read as a ring from {@code offset}, is cut into
 * parallel streams and each stream into the same number of windows, so that every token is
 * predicted exactly once.
 */
final class BpttWindows {
  private final int[] text;
  private final int offset;
  private final int streams;
  private final int count;

  BpttWindows(int[] text, int offset, int mostStreams, int length) {
    this.text = text;
    this.offset = offset;
    streams = Math.max(1, Math.min(mostStreams, text.length / length));
    count = (text.length / streams - 1) / length + 1;
  }

  int count() {
    return count;
  }

  Packing packing(int window) {
    return Packing.of(
        IntStream.range(0, streams).map(s -> start(s, window + 1) - start(s, window)).toArray());
  }

  int[] inputs(int window) {
    return tokens(window, -1);
  }

  int[] targets(int window) {
    return tokens(window, 0);
  }

  private int[] tokens(int window, int shift) {
    return IntStream.range(0, streams)
        .flatMap(s -> IntStream.range(start(s, window), start(s, window + 1)))
        .map(position -> text[Math.floorMod((long) offset + position + shift, text.length)])
        .toArray();
  }

  private int start(int stream, int window) {
    long first = (long) text.length * stream / streams;
    long end = text.length * (stream + 1L) / streams;
    return (int) (first + (end - first) * window / count);
  }
}

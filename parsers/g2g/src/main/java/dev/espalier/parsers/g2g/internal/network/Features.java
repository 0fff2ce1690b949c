package dev.espalier.parsers.g2g.internal.network;

import dev.espalier.api.Tensor;
import java.util.List;
import java.util.stream.Stream;

/** What the classifiers see, with a row for each moment. A node that is missing gives zeros. */
record Features(List<Tensor> exist, List<Tensor> relation) {
  static Features of(Tensor s2, Tensor s1, Tensor b1) {
    return new Features(List.of(s2, s1, b1), List.of(s2, s1));
  }

  Features with(Tensor history) {
    return new Features(append(exist, history), append(relation, history));
  }

  private static List<Tensor> append(List<Tensor> parts, Tensor last) {
    return Stream.concat(parts.stream(), Stream.of(last)).toList();
  }
}

package dev.espalier.core.internal.engine.trace;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.Links;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Attention;
import java.util.stream.IntStream;

/**
 * {@link Tensor#attend} spelled in operations that every runtime has, with a link for each pair.
 */
final class LinkedAttention {
  private LinkedAttention() {}

  static Tensor of(Tensor queries, Tensor keys, Tensor values, AttentionMask mask, int heads) {
    Links pairs = pairs(mask);
    return Attention.mix(queries.dots(keys, pairs, heads), pairs, values);
  }

  private static Links pairs(AttentionMask mask) {
    IntStream.Builder queries = IntStream.builder();
    IntStream.Builder keys = IntStream.builder();
    for (int sequence = 0; sequence < mask.queries().sequences(); sequence++) {
      for (int place = 0; place < mask.queries().length(sequence); place++) {
        for (int key = 0; key < mask.visible(sequence, place); key++) {
          queries.add(mask.queries().start(sequence) + place);
          keys.add(mask.keys().start(sequence) + key);
        }
      }
    }
    return Links.pairs(queries.build().toArray(), keys.build().toArray(), mask.queries().rows());
  }
}

package dev.espalier.layers;

import static dev.espalier.api.Tensors.exp;

import dev.espalier.api.Links;
import dev.espalier.api.Tensor;
import java.util.List;

/** Attention along links: each row attends to the rows that its links read, and to no padding. */
public final class Attention {
  private Attention() {}

  /** The softmax of each column of [links, heads] over the links of each row. */
  public static Tensor weights(Tensor scores, Links links) {
    Links owners = Links.single(links.targets());
    Links members = owners.reversed(links.rows());
    Tensor peaks = scores.detach().gatherMax(members).gather(owners);
    Tensor weights =
        scores
            .scope()
            .fuse(List.of(scores, peaks), in -> List.of(exp(in.get(0).minus(in.get(1)))))
            .get(0);
    return weights.dividedBy(weights.gather(members).gather(owners));
  }

  /** Returns [rows of the links, width]: the values, averaged by the softmax of [links, heads]. */
  public static Tensor mix(Tensor scores, Links links, Tensor values) {
    return values.gather(links, weights(scores, links));
  }
}

package dev.espalier.layers;

import static dev.espalier.api.Tensors.exp;
import static dev.espalier.api.Tensors.log;

import dev.espalier.api.Links;
import dev.espalier.api.Tensor;

/** Attention along links: each row attends to the rows that its links read, and to no padding. */
public final class Attention {
  private Attention() {}

  /** The softmax of each column of [links, heads] over the links of each row. */
  public static Tensor weights(Tensor scores, Links links) {
    Groups groups = Groups.of(links);
    Tensor weights = exp(groups.belowPeak(scores));
    return weights.dividedBy(groups.totals(weights));
  }

  /** The logarithm of {@link #weights}, without underflow. */
  public static Tensor logWeights(Tensor scores, Links links) {
    Groups groups = Groups.of(links);
    Tensor shifted = groups.belowPeak(scores);
    return shifted.minus(log(groups.totals(exp(shifted))));
  }

  /** Returns [rows of the links, width]: the values, averaged by the softmax of [links, heads]. */
  public static Tensor mix(Tensor scores, Links links, Tensor values) {
    return values.gather(links, weights(scores, links));
  }

  /** From each link to its row, and from each row to its links. */
  private record Groups(Links owners, Links members) {
    static Groups of(Links links) {
      Links owners = Links.single(links.targets());
      return new Groups(owners, owners.reversed(links.rows()));
    }

    Tensor belowPeak(Tensor scores) {
      return scores.minus(scores.detach().gatherMax(members).gather(owners));
    }

    Tensor totals(Tensor weights) {
      return weights.gather(members).gather(owners);
    }
  }
}

package dev.espalier.api;

import java.util.List;

/**
 * Which rows each row reads its state from: the previous token, a node's children or its parent.
 * The engine works out the order. Sources beyond the last row are the given states.
 *
 * @param links one for each state that the step reads, all with the same number of rows
 */
public record Schedule(List<Links> links) {
  public Schedule {
    links = List.copyOf(links);
    if (links.stream().map(Links::rows).distinct().count() != 1) {
      throw new IllegalArgumentException("a schedule needs links, all with the same rows");
    }
  }

  public static Schedule of(Links... links) {
    return new Schedule(List.of(links));
  }

  public int rows() {
    return links.get(0).rows();
  }
}

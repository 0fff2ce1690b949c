package dev.espalier.core.internal.engine.run;

import dev.espalier.api.Links;
import dev.espalier.api.Tensor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A result that still lies in the order in which it was computed. It is put back in the caller's
 * order only if someone needs all of it so; a gather reads it where it is.
 */
final class Reordered extends Eager {
  private final Eager source;
  private final int[] places;
  private @Nullable Stored restored;

  /** Row i of this tensor is row {@code places[i]} of the source. */
  Reordered(Eager source, int[] places) {
    this.source = source;
    this.places = places;
  }

  @Override
  Pass pass() {
    return source.pass();
  }

  @Override
  Stored stored() {
    if (restored == null) {
      restored = Eager.of(source.gather(places)).stored();
    }
    return restored;
  }

  @Override
  public Tensor gather(Links links) {
    return source.gather(redirect(links));
  }

  @Override
  public Tensor gatherMax(Links links) {
    return source.gatherMax(redirect(links));
  }

  private Links redirect(Links links) {
    int[] sources = links.sources();
    Moves.requireRows(sources, places.length);
    Arrays.setAll(sources, link -> places[sources[link]]);
    return Links.pairs(links.targets(), sources, links.rows());
  }

  @Override
  public int rows() {
    return places.length;
  }

  @Override
  public int columns() {
    return source.columns();
  }
}

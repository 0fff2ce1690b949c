package dev.espalier.core.internal.engine.run;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.Links;
import dev.espalier.api.Tensor;
import dev.espalier.core.internal.engine.trace.Symbol;
import dev.espalier.core.internal.engine.trace.TracingScope;
import dev.espalier.core.internal.engine.trace.WholeTensor;
import java.util.Optional;

/** A tensor with values. Each operation on it runs at once. */
abstract class Eager extends WholeTensor {
  static Eager of(Tensor tensor) {
    if (tensor instanceof Eager eager) {
      return eager;
    }
    throw tensor instanceof Symbol
        ? Symbol.whole("stack")
        : new IllegalArgumentException(tensor.getClass() + " is no tensor of this engine");
  }

  abstract Pass pass();

  /** This tensor, in memory. */
  abstract Stored stored();

  @Override
  public TracingScope scope() {
    return pass();
  }

  @Override
  public Tensor detach() {
    return pass().untracked(stored().held());
  }

  @Override
  public Tensor columns(int from, int to) {
    return pass().moves.view(stored(), matrix -> matrix.columns(from, to));
  }

  @Override
  public Tensor rows(int from, int to) {
    return pass().moves.view(stored(), matrix -> matrix.rows(from, to));
  }

  @Override
  public Tensor gather(Links links) {
    return pass().moves.gather(stored(), links);
  }

  @Override
  public Tensor gather(Links links, Tensor weights) {
    return new LinkProducts(pass(), links).mix(stored(), of(weights).stored());
  }

  @Override
  public Tensor dots(Tensor keys, Links links, int heads) {
    return new LinkProducts(pass(), links).dots(stored(), of(keys).stored(), heads);
  }

  @Override
  protected Optional<Tensor> attendInBlocks(
      Tensor keys, Tensor values, AttentionMask mask, int heads) {
    return pass()
        .engine
        .runtime
        .attention()
        .map(
            blocks ->
                new DenseAttention(pass(), blocks, mask, heads)
                    .attend(stored(), of(keys).stored(), of(values).stored()));
  }

  @Override
  public Tensor gatherMax(Links links) {
    return pass().moves.gatherMax(stored(), links);
  }

  @Override
  public Tensor pick(int... columns) {
    return pass().moves.pick(stored(), columns);
  }

  @Override
  public Tensor reshape(int rows, int columns) {
    return pass().moves.reshape(stored(), rows, columns);
  }

  @Override
  public double[] values() {
    return pass().engine.runtime.read(stored().matrix());
  }
}

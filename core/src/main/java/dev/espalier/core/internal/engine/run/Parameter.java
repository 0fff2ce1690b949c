package dev.espalier.core.internal.engine.run;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Constraint;
import dev.espalier.api.Optimizer;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.NarrowWeights;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A model's weights. Operations on them run in the pass that the calling thread has open. */
public final class Parameter extends Stored {
  private final Engine engine;
  private final String path;

  /** Where it was declared, which says how it learns. A quantized parameter does not. */
  private final @Nullable Declarations place;

  private final @Nullable NarrowWeights narrow;

  Parameter(
      Engine engine,
      String path,
      Matrix matrix,
      @Nullable Declarations place,
      @Nullable NarrowWeights narrow) {
    super(matrix);
    this.engine = engine;
    this.path = path;
    this.place = place;
    this.narrow = narrow;
  }

  public String path() {
    return path;
  }

  public boolean trainable() {
    return rateFactor() > 0;
  }

  public double rateFactor() {
    return place == null ? 0 : place.rateFactor();
  }

  public @Nullable Constraint constraint() {
    return place == null ? null : place.constraint();
  }

  /** The optimizer that it has in place of the run's, if any. */
  public Optional<Optimizer> optimizer() {
    return Optional.ofNullable(place).map(Declarations::optimizer);
  }

  /** Its weights as they were stored, if that was in 8 or 16 bits. */
  public Optional<NarrowWeights> narrow() {
    engine.requireOpen();
    return Optional.ofNullable(narrow);
  }

  @Override
  public double[] values() {
    return narrow().map(NarrowWeights::values).orElseGet(() -> engine.runtime.read(matrix()));
  }

  /** Replaces the values, row by row. No other thread may be using the model. */
  public void assign(double[] values) {
    if (narrow != null) {
      throw new IllegalStateException("the parameter " + path + " is quantized, and cannot change");
    }
    if (values.length != rows() * columns()) {
      throw new BadInputException(
              "the parameter "
                  + path
                  + " is ["
                  + rows()
                  + ", "
                  + columns()
                  + "], but "
                  + values.length
                  + " values were given for it")
          .as(BadInputException.Kind.MODEL);
    }
    engine.runtime.write(values, matrix());
    engine.weightsChanged();
  }

  @Override
  Pass pass() {
    return engine.currentPass();
  }

  @Override
  Matrix held() {
    engine.requireOpen();
    return super.held();
  }

  @Override
  boolean tracked() {
    return trainable() && pass().training();
  }

  @Override
  boolean lasting() {
    return true;
  }

  @Override
  public String toString() {
    return path;
  }
}

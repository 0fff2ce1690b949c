package dev.espalier.core.internal.engine.run;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Constraint;
import dev.espalier.api.runtime.Matrix;
import org.jspecify.annotations.Nullable;

/** A model's weights. Operations on them run in the pass that the calling thread has open. */
public final class Parameter extends Stored {
  private final Engine engine;
  private final String path;
  private final double rateFactor;
  private final @Nullable Constraint constraint;

  Parameter(
      Engine engine,
      String path,
      Matrix matrix,
      double rateFactor,
      @Nullable Constraint constraint) {
    super(matrix);
    this.engine = engine;
    this.path = path;
    this.rateFactor = rateFactor;
    this.constraint = constraint;
  }

  public String path() {
    return path;
  }

  public boolean trainable() {
    return rateFactor > 0;
  }

  public double rateFactor() {
    return rateFactor;
  }

  public @Nullable Constraint constraint() {
    return constraint;
  }

  @Override
  public double[] values() {
    return engine.runtime.read(matrix());
  }

  /** Replaces the values, row by row. No other thread may be using the model. */
  public void assign(double[] values) {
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
  public Matrix matrix() {
    engine.requireOpen();
    return super.matrix();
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

package dev.espalier.core.internal.engine.run;

import dev.espalier.api.runtime.Matrix;

/** A tensor that belongs to a pass. */
final class Computed extends Stored {
  private final Pass pass;
  private final boolean tracked;
  private final boolean lasting;

  Computed(Pass pass, Matrix matrix, boolean tracked, boolean lasting) {
    super(matrix);
    this.pass = pass;
    this.tracked = tracked;
    this.lasting = lasting;
  }

  @Override
  Pass pass() {
    pass.requireOpen();
    return pass;
  }

  @Override
  Matrix held() {
    pass.requireOpen();
    return super.held();
  }

  @Override
  boolean tracked() {
    return tracked;
  }

  @Override
  boolean lasting() {
    return lasting;
  }
}

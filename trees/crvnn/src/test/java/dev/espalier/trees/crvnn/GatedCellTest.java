package dev.espalier.trees.crvnn;

import dev.espalier.api.Composer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.testkit.ComposerSuite;

class GatedCellTest extends ComposerSuite {
  @Override
  protected Composer composer(Parameters parameters, Shape shape) {
    return new GatedCell(parameters, shape, new GatedCell.Options(2, 0.1));
  }
}

package org.example.plugin;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.testkit.CellSuite;

class NormRnnTest extends CellSuite {
  @Override
  protected Cell cell(Parameters parameters, Shape shape) {
    return new NormRnn(parameters, shape);
  }
}

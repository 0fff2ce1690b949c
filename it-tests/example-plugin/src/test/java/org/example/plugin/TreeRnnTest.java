package org.example.plugin;

import dev.espalier.api.Composer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.testkit.ComposerSuite;

class TreeRnnTest extends ComposerSuite {
  @Override
  protected Composer composer(Parameters parameters, Shape shape) {
    return new TreeRnn(parameters, shape);
  }
}

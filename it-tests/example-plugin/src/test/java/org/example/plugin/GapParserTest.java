package org.example.plugin;

import dev.espalier.api.Labels;
import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Shape;
import dev.espalier.testkit.ParserSuite;

class GapParserTest extends ParserSuite {
  @Override
  protected Parser parser(Parameters parameters, Shape shape, Labels labels) {
    return new GapParser(parameters, shape);
  }
}

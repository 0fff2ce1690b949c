package dev.espalier.parsers.g2g;

import dev.espalier.api.Labels;
import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Shape;
import dev.espalier.testkit.ParserSuite;
import java.util.Map;
import org.junit.jupiter.api.Nested;

class ConformanceTest {
  private abstract static class Variant extends ParserSuite {
    private final Map<String, String> settings;

    Variant(String settings) {
      this.settings = Parsers.settings(settings);
    }

    @Override
    protected Parser parser(Parameters parameters, Shape shape, Labels labels) {
      return Parsers.create(parameters, shape, labels, settings);
    }
  }

  @Nested
  class SentenceWithGraph extends Variant {
    SentenceWithGraph() {
      super("history=false");
    }
  }

  @Nested
  class SentenceWithHistory extends Variant {
    SentenceWithHistory() {
      super("graph=false depth=1 history-cell=lstm");
    }
  }

  @Nested
  class StateWithGraph extends Variant {
    StateWithGraph() {
      super("input=state depth=1 history=false");
    }
  }

  @Nested
  class StateWithComposition extends Variant {
    StateWithComposition() {
      super("input=state graph=false depth=1 composition=true");
    }
  }
}

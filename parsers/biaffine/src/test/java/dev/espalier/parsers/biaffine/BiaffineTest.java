package dev.espalier.parsers.biaffine;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Labels;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Installed;
import dev.espalier.testkit.ParserSuite;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BiaffineTest extends ParserSuite {
  @Override
  protected Parser parser(Parameters parameters, Shape shape, Labels labels) {
    return Installed.components(
            "biaffine", parameters, Map.of("arc-width", "5", "relation-width", "3"))
        .with(Labels.class, labels)
        .create(Parser.class, "biaffine", "", shape);
  }

  @Test
  void refusesASentenceWhoseArcsWouldNotFit() {
    try (Harness<Parser> harness =
        Harness.simd(
            parameters -> parser(parameters, new Shape(2, 2), new Labels(List.of("dep"))))) {
      assertThatThrownBy(
              () ->
                  harness.infer(
                      (parser, scope) ->
                          parser.parse(new Sequences(scope.filled(2001, 2, 0), Packing.of(2001)))))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("one has 2001");
    }
  }
}

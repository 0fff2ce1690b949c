package dev.espalier.core.internal.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Constraint;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeclarationsTest {
  private final Engine engine = new Engine(new RecordingRuntime(), 1);

  @Test
  void startingWeightsSeePathsFromWhereTheyWereApplied() {
    List<String> seen = new ArrayList<>();
    Parameters started =
        engine
            .parameters()
            .child("outer")
            .startingFrom(
                parameter -> {
                  seen.add(parameter.path() + (parameter.frozen() ? ", frozen" : ""));
                  return Initializer.constant(7);
                });
    Tensor first = started.child("inner").create("w", 1, 2, Initializer.constant(0));
    started.frozen().child("fixed").create("w", 1, 1, Initializer.constant(0));

    assertThat(first.values()).containsExactly(7, 7);
    assertThat(seen).containsExactly("inner.w", "fixed.w, frozen");
    assertThat(engine.declared())
        .map(Parameter::path)
        .containsExactly("outer.inner.w", "outer.fixed.w");
  }

  @Test
  void theEnginesOwnStartingWeightsComeFirst() {
    Engine stored = new Engine(new RecordingRuntime(), 1, parameter -> Initializer.constant(1));
    Parameters started = stored.parameters().startingFrom(parameter -> Initializer.constant(2));

    assertThat(started.create("w", 1, 1, Initializer.constant(3)).values()).containsExactly(1);
  }

  @Test
  void anExclusiveConstraintDropsThoseBelowItAndKeepsThoseAbove() {
    Constraint doubling =
        new Constraint() {
          @Override
          public Tensor apply(Tensor weight, Tensor gradient, Tensor proposed, double rate) {
            return proposed.times(2);
          }

          @Override
          public boolean exclusive() {
            return true;
          }
        };
    Parameter w =
        (Parameter)
            engine
                .parameters()
                .constrained((weight, gradient, proposed, rate) -> proposed.plus(1))
                .constrained(doubling)
                .constrained((weight, gradient, proposed, rate) -> proposed.plus(100))
                .create("w", 1, 1, Initializer.constant(3));

    try (Pass pass = engine.inference()) {
      assertThat(w.constraint().apply(w, w, w, 1).value()).isEqualTo(7);
    }
  }
}

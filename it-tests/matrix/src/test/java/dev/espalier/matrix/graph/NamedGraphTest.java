package dev.espalier.matrix.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import dev.espalier.api.Cell;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Threads;
import dev.espalier.core.internal.engine.graph.NamedGraph;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.core.internal.engine.trace.Tracer;
import dev.espalier.core.internal.model.Installation;
import dev.espalier.core.internal.wiring.Discovery;
import dev.espalier.simd.SimdRuntime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NamedGraphTest {
  private static final Shape SHAPE = new Shape(6, 8);
  private static final int ROWS = 3;
  private static final Installation INSTALLED =
      new Installation(
          new Discovery().search(NamedGraphTest.class.getClassLoader()).catalog(),
          Guice.createInjector(),
          new Threads(1),
          null);

  static List<String> cells() {
    return INSTALLED.catalog().names(Cell.class::isAssignableFrom);
  }

  @ParameterizedTest
  @MethodSource("cells")
  void theGraphTracedWithNoRuntimeComputesTheCellsStep(String name) {
    Tracer tracer = new Tracer();
    NamedGraph graph = tracer.step(cell(name, tracer.parameters()), SHAPE.input());

    try (SimdRuntime runtime = new SimdRuntime(new Threads(1));
        Engine engine = new Engine(runtime, 1, parameter -> Initializer.normal(0.5))) {
      Cell cell = cell(name, engine.parameters());
      Tensor x = engine.parameters().create("x", ROWS, SHAPE.input(), Initializer.normal(1));
      List<Tensor> state = new ArrayList<>();
      for (int width : cell.stateWidths()) {
        state.add(
            engine
                .parameters()
                .create("state." + state.size(), ROWS, width, Initializer.normal(1)));
      }
      Map<String, Tensor> named = new HashMap<>();
      engine.declared().forEach(parameter -> named.put(parameter.path(), parameter));

      try (Pass pass = engine.inference()) {
        Step step = cell.step(x, new State(state));
        double[] expected =
            pass.concat(List.of(step.output(), pass.concat(step.state().parts()))).values();

        assertThat(pass.concat(new GraphReader(pass, named).results(graph)).values())
            .containsExactly(expected, within(1e-5));
      }
    }
  }

  private static Cell cell(String name, Parameters parameters) {
    return INSTALLED
        .assembler(List.of())
        .components(name, parameters)
        .create(Cell.class, name, "cell", SHAPE);
  }
}

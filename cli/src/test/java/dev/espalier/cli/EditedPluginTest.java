package dev.espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tensors;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.layers.Linear;
import jakarta.inject.Inject;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.acme.OneCell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditedPluginTest {
  @TempDir Path folder;

  record Original(Linear layer, List<Integer> stateWidths) implements Cell {
    @Inject
    Original(Parameters parameters, Shape shape) {
      this(Linear.of(parameters, shape.input(), shape.hidden()), List.of(shape.hidden()));
    }

    @Override
    public Step step(Tensor x, State previous) {
      return Step.of(Tensors.tanh(layer.apply(x).plus(previous.get(0))));
    }
  }

  record Edited(Original cell, List<Integer> stateWidths) implements Cell {
    @Inject
    Edited(Parameters parameters, Shape shape) {
      this(new Original(parameters, shape), List.of(shape.hidden()));
    }

    @Override
    public Step step(Tensor x, State previous) {
      return cell.step(x, previous.map(Tensor::negate));
    }
  }

  private static Espalier with(Class<?> cell) {
    return Espalier.builder().plugin(new OneCell(cell)).build();
  }

  @Test
  void loadingWarnsOnlyIfTheEquationsHaveChanged() {
    Path file = folder.resolve("model");
    try (Model model =
        with(Original.class)
            .train("classify", "mine")
            .on(Source.ofText("t.csv", "text,label\ngood film,a\nbad film,b\n"))
            .set("epochs", 1)
            .run()) {
      model.save(file);
    }
    assertThat(logOfLoading(Original.class, file)).isEmpty();
    assertThat(logOfLoading(Edited.class, file))
        .contains(file + ": the equations of 'mine' have changed");
  }

  private static String logOfLoading(Class<?> cell, Path file) {
    Espalier espalier = with(cell);
    PrintStream usual = System.err;
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
    try {
      espalier.load(file).close();
    } finally {
      System.setErr(usual);
    }
    return log.toString(StandardCharsets.UTF_8);
  }
}

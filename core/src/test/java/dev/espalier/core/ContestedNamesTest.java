package dev.espalier.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.Cell;
import dev.espalier.api.Component;
import dev.espalier.api.Components;
import dev.espalier.api.Plugin;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.internal.store.ModelFile;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.acme.AcmePlugin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContestedNamesTest {
  private static final Component NEGATED = Component.of("leaky", Negated.class, "Theirs.");

  @TempDir Path folder;

  /** Has the parameters of the cell that it hides and is built from, so only its answers differ. */
  record Negated(Cell inner, List<Integer> stateWidths) implements Cell {
    @Inject
    Negated(Components components, Shape shape) {
      this(components.create(Cell.class, "espalier:leaky", "", shape), List.of(shape.hidden()));
    }

    @Override
    public Step step(Tensor x, State previous) {
      return inner.step(x.negate(), previous);
    }
  }

  private static Espalier contested() {
    return Espalier.builder()
        .plugin(AcmePlugin.of(NEGATED))
        .plugin(new ToyPlugin())
        .threads(1)
        .build();
  }

  private Path train(Espalier espalier, String model) {
    Path file = folder.resolve("model");
    try (Model trained =
        espalier
            .train("sign", model)
            .on(Espalier.generated("numbers"))
            .set("leaky.leak", 0.4)
            .run()) {
      trained.save(file);
    }
    return file;
  }

  private static Scores answer(Espalier espalier, Path file) {
    try (Model model = espalier.load(file)) {
      return model.evaluate(Source.ofText("numbers", "0.3 -0.1\n-0.7\n"));
    }
  }

  @Test
  void theOutsideComponentWinsAndAPrefixReachesOurs() {
    Espalier espalier = contested();
    assertThat(espalier.describe("leaky").description()).isEqualTo("Theirs.");
    assertThat(espalier.describe("espalier:leaky").options())
        .extracting(ComponentInfo.Setting::name)
        .contains("leak");
    assertThat(espalier.components())
        .extracting(ComponentInfo::name)
        .contains("leaky", "espalier:leaky");
    assertThat(ModelInfo.read(train(espalier, "leaky")).provenance())
        .containsEntry("plug-in of leaky", "org.acme")
        .containsEntry("plug-in of sign", "espalier");
  }

  @Test
  void aModelOfOursKeepsOurComponent() {
    Scores expected = answer(ToyPlugin.espalier(), train(ToyPlugin.espalier(), "leaky"));
    assertThat(answer(contested(), folder.resolve("model"))).isEqualTo(expected);
    assertThat(answer(contested(), withoutRecords(folder.resolve("model")))).isEqualTo(expected);
    assertThat(answer(ToyPlugin.espalier(), train(contested(), "espalier:leaky")))
        .isEqualTo(expected);
    assertThat(answer(contested(), train(contested(), "leaky"))).isNotEqualTo(expected);
  }

  @Test
  void goingOnFromAModelOfOursKeepsOurComponent() {
    Path file = train(ToyPlugin.espalier(), "leaky");
    Training more = contested().train("sign", "leaky").from(file).on(Espalier.generated("numbers"));
    assertThat(ToyPlugin.run(more).provenance()).containsEntry("plug-in of leaky", "espalier");
  }

  @Test
  void aModelOfTheirsIsNeverGivenOurs() {
    Path file = train(contested(), "leaky");
    assertThatThrownBy(() -> ToyPlugin.espalier().load(file))
        .hasMessageContaining("'leaky', whose plug-in is absent (org.acme)");
  }

  @Test
  void anOlderModelOfTheirsSurvivesOurTakingItsName() {
    Plugin theirs = AcmePlugin.of(Component.of("later", Negated.class, ""));
    Plugin ours = () -> List.of(Component.of("later", ToyPlugin.Adder.class, ""));
    Espalier before = Espalier.builder().plugin(theirs).plugin(new ToyPlugin()).build();
    Espalier after = Espalier.builder().plugin(theirs).plugin(ours).plugin(new ToyPlugin()).build();
    Path file = withoutRecords(train(before, "later"));
    assertThat(answer(after, file)).isEqualTo(answer(before, file));
  }

  @Test
  void twoOutsidePlugInsCannotShareAName() {
    Espalier.Builder both =
        Espalier.builder()
            .plugin(AcmePlugin.of(NEGATED))
            .plugin(AcmePlugin.of(Component.of("leaky", Negated.class, "")));
    assertThatThrownBy(both::build).hasMessageContaining("define 'leaky'");
  }

  private static Path withoutRecords(Path file) {
    ModelFile stored = ModelFile.read(file);
    ModelInfo info = stored.manifest().info();
    ModelInfo older =
        new ModelInfo(
            info.task(),
            info.model(),
            info.seed(),
            info.parameters(),
            info.options(),
            info.scores(),
            Map.of());
    new ModelFile(
            new ModelFile.Manifest(
                older, stored.manifest().requires(), stored.manifest().preparation()),
            stored.weights())
        .write(file);
    return file;
  }
}

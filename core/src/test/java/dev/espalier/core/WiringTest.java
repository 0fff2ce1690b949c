package dev.espalier.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import com.google.inject.multibindings.Multibinder;
import dev.espalier.api.BadInputException;
import dev.espalier.api.Cell;
import dev.espalier.api.Component;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Plugin;
import dev.espalier.api.Shape;
import dev.espalier.api.runtime.Threads;
import dev.espalier.api.task.Generator;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Parameter;
import dev.espalier.core.internal.wiring.Assembler;
import dev.espalier.layers.ComposedEncoder;
import dev.espalier.simd.SimdRuntime;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class WiringTest {
  private static final Shape SHAPE = new Shape(3, 5);

  /** Found only through a service file that a test writes. */
  public static final class Outside implements Plugin {
    @Override
    public List<Component> components() {
      return List.of(Component.of("timed", Timed.class, ""));
    }
  }

  /** Fails as it is created. */
  public static final class Broken implements Plugin {
    public Broken() {
      throw new IllegalStateException("no driver");
    }

    @Override
    public List<Component> components() {
      return List.of();
    }
  }

  static final class Timed implements Generator {
    private final Clock clock;

    @Inject
    Timed(Clock clock) {
      this.clock = clock;
    }

    @Override
    public String generate(RandomGenerator random) {
      return clock.getZone().getId();
    }
  }

  record Unannotated(int size) {}

  @Test
  void aBrokenPlugInHidesNoOther(@TempDir Path folder) throws IOException {
    Files.write(
        Files.createDirectories(folder.resolve("META-INF/services"))
            .resolve(Plugin.class.getName()),
        List.of("absent.Plugin", Broken.class.getName(), Outside.class.getName()));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      Espalier espalier =
          Espalier.builder()
              .classLoader(loader)
              .plugin(
                  () -> {
                    throw new NoClassDefFoundError("Missing");
                  })
              .plugin(
                  () ->
                      List.of(
                          Component.of("odd", Timed.class, "").withOptions(Unannotated.class),
                          Component.of("train", Timed.class, ""),
                          Component.of("even", Timed.class, "")))
              .build();
      assertThat(espalier.components())
          .extracting(ComponentInfo::name)
          .contains("timed", "even", "adam", "simd")
          .doesNotContain("odd", "train");
      assertThat(String.join("\n", espalier.problems()))
          .contains("absent.Plugin", "no driver", "Missing", "size lacks @Option", "'train'");
    }
  }

  @Test
  void aDuplicateNameIsAnErrorThatNamesBothOrigins() {
    assertThatThrownBy(
            Espalier.builder().plugin(() -> List.of(Component.of("simd", Timed.class, "")))::build)
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching(
            "both .*SimdPlugin in .*simd.* and .*WiringTest.* in .*test-classes.* define 'simd'.*");
  }

  @Test
  void componentsSeeTheApplicationsBindings() {
    Espalier espalier =
        Guice.createInjector(
                new EspalierModule(),
                binder -> {
                  binder.bind(Clock.class).toInstance(Clock.systemUTC());
                  Multibinder.newSetBinder(binder, Plugin.class).addBinding().to(Outside.class);
                })
            .getInstance(Espalier.class);
    assertThat(
            espalier
                .installation()
                .assembler(List.of())
                .create(Generator.class, "timed")
                .generate(new Random(1)))
        .isEqualTo("Z");
  }

  @Test
  void saysWhatAConstructorAsksForInVain() {
    Assembler assembler =
        Espalier.builder().plugin(new Outside()).build().installation().assembler(List.of());
    assertThatThrownBy(() -> assembler.create(Generator.class, "timed"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("'timed' cannot be built", "Clock");
  }

  @Test
  void makesEncodersOfCellsAndComposers() {
    try (SimdRuntime runtime = new SimdRuntime(new Threads(1));
        Engine engine = new Engine(runtime, 1)) {
      Components components =
          ToyPlugin.espalier()
              .installation()
              .assembler(List.of(Map.of("bidirectional", "true")))
              .components("", engine.parameters());
      assertThat(components.create(Encoder.class, "wrapper", "a", SHAPE).width()).isEqualTo(10);
      assertThat(components.create(Encoder.class, "adder", "b", SHAPE))
          .isInstanceOf(ComposedEncoder.class);
      assertThat(engine.declared())
          .extracting(Parameter::path)
          .contains(
              "a.0.forward.input.weight", "a.0.backward.input.weight", "a.idle", "b.input.weight");
      assertThatThrownBy(() -> components.create(Cell.class, "adder", "c", SHAPE))
          .hasMessage("'adder' is a composer, but a cell is needed; choose from leaky");
    }
  }
}

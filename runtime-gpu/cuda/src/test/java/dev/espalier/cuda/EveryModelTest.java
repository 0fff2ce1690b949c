package dev.espalier.cuda;

import static dev.espalier.api.Tensors.cos;
import static dev.espalier.api.Tensors.greater;
import static dev.espalier.api.Tensors.log;
import static dev.espalier.api.Tensors.matVec;
import static dev.espalier.api.Tensors.outer;
import static dev.espalier.api.Tensors.sin;
import static dev.espalier.api.Tensors.softplus;
import static dev.espalier.api.Tensors.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.BadInputException;
import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Recurrence;
import dev.espalier.api.Schedule;
import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Source;
import dev.espalier.core.ComponentInfo;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import dev.espalier.cuda.internal.kernels.KernelSource;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import dev.espalier.testkit.internal.fixtures.TinyBert;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Trains whatever is installed, and gives NVIDIA's compiler every kernel that this took. */
@ExtendWith(StandIn.UnlessOnGpu.class)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class EveryModelTest {
  /** A model is tried on the first of these that it fits. */
  private static final List<String> TASKS =
      List.of("translate", "classify", "parse", "bracket", "anomaly");

  private static final Set<String> NO_MODELS = Set.of("task", "optimizer", "runtime", "generator");

  private final List<String> compiled = new ArrayList<>();

  static Stream<String> models() {
    return installed(kinds -> Collections.disjoint(kinds, NO_MODELS));
  }

  static Stream<String> tasks() {
    // Nothing is trained in embed, whose model is tried in another task.
    return installed(kinds -> kinds.contains("task")).filter(task -> !task.equals("embed"));
  }

  static Stream<String> optimizers() {
    return installed(kinds -> kinds.contains("optimizer"));
  }

  @ParameterizedTest
  @MethodSource("models")
  @Order(1)
  void aModelGivesTheResultsOfTheCpu(String model, @TempDir Path folder) {
    Map<String, String> settings =
        model.equals("bert")
            ? Map.of(
                "bert.folder",
                new TinyBert().writeTo(folder),
                "window",
                "8",
                "train.min-steps",
                "0")
            : Map.of();
    assertThat(TASKS.stream().anyMatch(task -> compare(task, model, settings)))
        .as("it fits a task")
        .isTrue();
  }

  @ParameterizedTest
  @MethodSource("tasks")
  @Order(2)
  void aTaskGivesTheResultsOfTheCpu(String task) {
    assertThat(
            Stream.of("gru", "easy-first", "tree-lstm", "spinn", "svdd")
                .anyMatch(model -> compare(task, model, Map.of())))
        .as("a model fits it")
        .isTrue();
  }

  @ParameterizedTest
  @MethodSource("optimizers")
  @Order(3)
  void anOptimizerGivesTheResultsOfTheCpu(String optimizer) {
    assertThat(compare("classify", "gru", Map.of("train.optimizer", optimizer))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16})
  @Order(3)
  void aQuantizedModelGivesTheResultsOfTheCpu(int bits, @TempDir Path folder) {
    Source data = new Corpus(8, 5).of("classify");
    Path file = folder.resolve("model");
    Run.narrow("simd", "classify", "gru", data).set("train.epochs", 1).saveTo(file).run().close();
    Espalier simd = Espalier.builder().runtime("simd").build();
    simd.quantize(file, file, bits);
    try (Model cpu = simd.load(file);
        Model gpu = Espalier.builder().runtime("cuda").build().load(file)) {
      assertThat(gpu.info().provenance()).containsKey("storage");
      Plain.assertClose(
          "the vector", gpu.embed("a b c").get(0).whole(), cpu.embed("a b c").get(0).whole(), 1e-4);
      assertThat(Run.predictions(gpu, data)).isEqualTo(Run.predictions(cpu, data));
    }
  }

  /** Built-in models leave these to plug-ins, whose kernels must compile too. */
  @Test
  @Order(3)
  void theOtherOperationsGiveTheResultsOfTheCpu() {
    Function<Parameters, Tensor> tokens =
        parameters -> parameters.create("x", 5, 4, Initializer.uniform(1));
    try (Harness<Tensor> gpu = Harness.on(new CudaRuntime(), 1, tokens);
        Harness<Tensor> cpu = Harness.simd(tokens)) {
      Plain.assertClose(
          "the gradient",
          gpu.gradients(EveryModelTest::otherOperations).get("x"),
          cpu.gradients(EveryModelTest::otherOperations).get("x"),
          1e-4);
    }
  }

  @Test
  @Order(4)
  void nvidiasCompilerTakesEveryKernel(@TempDir Path folder) throws IOException {
    NvidiaCompiler.assertCompiles(kernels(), List.of(75), folder);
  }

  @Test
  @Order(5)
  @Tag("soak")
  void itTakesThemForLaterGpusToo(@TempDir Path folder) throws IOException {
    NvidiaCompiler.assertCompiles(kernels(), List.of(80, 90), folder);
  }

  private static Tensor otherOperations(Tensor tokens, Scope scope) {
    Packing packing = Packing.of(3, 2);
    Recurrence step =
        (in, sources) -> {
          Tensor x = in.get(0);
          Tensor memory = sources.get(0).get(0).plus(outer(sin(x), cos(x).cumulativeSums(), 2));
          Tensor read = matVec(memory, softplus(x), 2);
          return new Step(where(greater(read, x), log(read.minus(x)), x), State.of(memory));
        };
    Schedule inOrder = Schedule.of(Links.single(packing.shifted(-1)));
    Tensor h =
        scope.unroll(inOrder, List.of(tokens), State.zeros(scope, 0, List.of(8)), step).output();
    return h.attend(tokens, h, AttentionMask.causal(packing), 2);
  }

  private List<String> kernels() throws IOException {
    assumeFalse(StandIn.REAL_GPU, "NVRTC has just compiled them all for this GPU");
    compiled.addAll(StandIn.compiledSources());
    List<String> sources = new ArrayList<>(compiled);
    assertThat(sources)
        .as("the kernels of the tests before this one")
        .hasSizeGreaterThan((int) models().count());
    // No built-in model has so many arguments that they must lie in memory.
    sources.add(
        new KernelSource(List.of(KernelSource.resource("mix.cu")), true, true, true).text());
    return sources;
  }

  @BeforeAll
  static void forgetTheKernelsOfOtherTests() {
    StandIn.forgetCompiledFiles();
  }

  private static Stream<String> installed(Predicate<List<String>> kinds) {
    return Espalier.create().components().stream()
        .filter(each -> kinds.test(each.kinds()))
        .map(ComponentInfo::name);
  }

  /** Returns false if the CPU refuses the pair. */
  private static boolean compare(String task, String model, Map<String, String> settings) {
    Source data = new Corpus(8, 5).of(task);
    Function<String, Run> on =
        runtime -> {
          Training training = Run.narrow(runtime, task, model, data).set("train.epochs", 1);
          settings.forEach(training::set);
          return Run.of(training, data);
        };
    Run cpu;
    try {
      cpu = on.apply("simd");
    } catch (BadInputException refusal) {
      return false;
    }
    on.apply("cuda").assertMatches(cpu);
    return true;
  }
}

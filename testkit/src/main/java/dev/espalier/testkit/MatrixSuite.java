package dev.espalier.testkit;

import static dev.espalier.testkit.Plain.assertClose;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.primitives.Doubles;
import dev.espalier.api.BadInputException;
import dev.espalier.core.ComponentInfo;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.testkit.internal.fixtures.TinyBert;
import dev.espalier.testkit.internal.fixtures.TinyDatasets;
import dev.espalier.testkit.internal.results.MatrixTable;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Tries every model on every task, on every runtime that can run here. Extend it, with nothing to
 * implement. A pair that fits must learn, save, load and predict alike on each runtime, in 8 bits
 * too, and any other must be refused before training, by a message that names the model.
 *
 * <p>A task from a plug-in takes part if a generator named {@code TASK-sample} writes it a few
 * examples.
 */
public abstract class MatrixSuite {
  /** The runtime that the others are compared with. */
  private static final String REFERENCE = "simd";

  /** Far above rounding, which a step function in a model, such as a sign, can magnify. */
  private static final double AGREEMENT = 5e-3;

  /** Adam takes a full step along a gradient that is mere rounding, so training drifts apart. */
  private static final double DRIFT = 0.02;

  private static final Set<String> NOT_MODELS = Set.of("task", "runtime", "optimizer", "generator");

  /**
   * Jars to add to the class path. If there are any, only combinations with one of their components
   * are tried. By default, those in the system property {@code espalier.plugins}, with commas
   * between.
   */
  protected List<Path> plugins() {
    return Pattern.compile(",")
        .splitAsStream(System.getProperty("espalier.plugins", ""))
        .filter(name -> !name.isBlank())
        .map(Path::of)
        .toList();
  }

  /**
   * Takes the table, in Markdown, once all has been tried. By default it goes to {@code
   * target/matrix.md}.
   */
  protected void publish(String table) throws IOException {
    Files.writeString(Files.createDirectories(Path.of("target")).resolve("matrix.md"), table);
  }

  @TestFactory
  protected Stream<DynamicTest> everyModelOnEveryTask(@TempDir Path folder) throws IOException {
    ClassLoader loader = loader();
    Espalier found = Espalier.builder().classLoader(loader).build();
    assertThat(found.problems()).as("the plug-ins that are broken").isEmpty();
    Map<String, Espalier> runtimes = new TreeMap<>();
    for (String name : names(found, "runtime"::equals)) {
      if (!found.unusableRuntimes().containsKey(name)) {
        runtimes.put(name, Espalier.builder().classLoader(loader).runtime(name).threads(1).build());
      }
    }
    List<String> settled = plugins().isEmpty() ? List.of() : names(Espalier.create(), kind -> true);
    assertThat(names(found, kind -> true))
        .as("the components, with those of the plug-ins")
        .hasSizeGreaterThan(settled.size());
    List<String> generators = names(found, "generator"::equals);
    List<String> models = names(found, kind -> !NOT_MODELS.contains(kind));
    MatrixTable table = new MatrixTable();
    List<DynamicTest> tests = new ArrayList<>();
    for (String task : names(found, "task"::equals)) {
      if (TinyDatasets.examples(task).isEmpty()
          && !generators.contains(TinyDatasets.generator(task))) {
        table.skip(task);
        continue;
      }
      for (String model : models) {
        if (!settled.containsAll(List.of(task, model)) || !settled.containsAll(runtimes.keySet())) {
          Problem problem = withCheckpoint(Problem.tiny(task, model), folder);
          tests.add(
              dynamicTest(
                  model + " on " + task,
                  () -> run(problem, runtimes, folder.resolve("model"), table)));
        }
      }
    }
    tests.add(dynamicTest("the table", () -> publish(table.markdown())));
    return tests.stream();
  }

  /** The one built-in model that cannot start from nothing gets a tiny checkpoint. */
  private static Problem withCheckpoint(Problem problem, Path folder) {
    return problem.model().equals("bert")
        ? problem
            .with("bert.folder", new TinyBert().writeTo(folder))
            .with("bert.depth", 1)
            .with("train.min-steps", 0)
        : problem;
  }

  private static void run(
      Problem problem, Map<String, Espalier> runtimes, Path file, MatrixTable table) {
    table.fail(problem.task(), problem.model());
    Espalier reference = requireNonNull(runtimes.get(REFERENCE));
    int epochs;
    try {
      epochs = new Overfitting(reference, problem).epochsToLearn();
    } catch (BadInputException refusal) {
      assertThat(refusal).as("the refusal").hasMessageContaining("'" + problem.model() + "'");
      table.refuse(problem.task(), problem.model(), String.valueOf(refusal.getMessage()));
      return;
    }
    Map<String, Overfitting.Result> results = new TreeMap<>();
    try {
      runtimes.forEach(
          (name, espalier) -> results.put(name, new Overfitting(espalier, problem).train(epochs)));
      double[] expected = Doubles.toArray(requireNonNull(results.get(REFERENCE)).losses());
      results.forEach(
          (name, trained) -> {
            String where = " of " + problem.model() + " for " + problem.task() + " on " + name;
            assertClose("the losses" + where, Doubles.toArray(trained.losses()), expected, DRIFT);
            Answers answers = Answers.of(trained.model(), problem.examples());
            trained.model().save(file);
            String what = "the predictions" + where + ", loaded on ";
            reloaded(requireNonNull(runtimes.get(name)), file, problem)
                .assertMatch(what + name, answers, 0);
            if (!name.equals(REFERENCE)) {
              reloaded(reference, file, problem).assertMatch(what + REFERENCE, answers, AGREEMENT);
            }
          });
      requireQuantizedAlike(runtimes, file, problem);
    } finally {
      results.values().forEach(Overfitting.Result::close);
    }
    table.pass(problem.task(), problem.model());
  }

  /** Some runtimes keep the weights narrow and some widen them, so each checks the other. */
  private static void requireQuantizedAlike(
      Map<String, Espalier> runtimes, Path file, Problem problem) {
    Espalier reference = requireNonNull(runtimes.get(REFERENCE));
    Path small = file.resolveSibling("quantized");
    reference.quantize(file, small, 8);
    Answers expected = reloaded(reference, small, problem);
    runtimes.forEach(
        (name, espalier) -> {
          if (!name.equals(REFERENCE)) {
            reloaded(espalier, small, problem)
                .assertMatch("the predictions in 8 bits, on " + name, expected, AGREEMENT);
          }
        });
  }

  private static Answers reloaded(Espalier espalier, Path file, Problem problem) {
    try (Model model = espalier.load(file)) {
      return Answers.of(model, problem.examples());
    }
  }

  private ClassLoader loader() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path jar : plugins()) {
      urls.add(jar.toRealPath().toUri().toURL());
    }
    return new URLClassLoader(
        urls.toArray(URL[]::new), Thread.currentThread().getContextClassLoader());
  }

  private static List<String> names(Espalier espalier, Predicate<String> kind) {
    return espalier.components().stream()
        .filter(each -> each.kinds().stream().anyMatch(kind))
        .map(ComponentInfo::name)
        .toList();
  }
}

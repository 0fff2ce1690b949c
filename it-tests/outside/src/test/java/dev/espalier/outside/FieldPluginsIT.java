package dev.espalier.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.testkit.SharedData;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Nine plug-ins that were written from the manual alone still compile and learn. They import whole
 * packages of ours, so a new public type can break them, which japicmp does not see.
 */
class FieldPluginsIT {
  private static final List<String> CLASS_PATH =
      List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));

  private static final List<String> MODELS =
      List.of("min-gru", "x-slstm", "x-mlstm", "on-lstm", "mamba", "lru", "attention", "rntn");

  @TempDir Path folder;

  @Test
  void compiledNow() throws IOException {
    assertEachLearns(compile(CLASS_PATH));
  }

  @Test
  void compiledAgainstTheLastRelease() throws IOException {
    String baseline = System.getProperty("api.baseline", "");
    assumeTrue(!baseline.isEmpty(), "api.baseline is not set");
    Stream<String> libraries =
        CLASS_PATH.stream().filter(entry -> !new File(entry).getName().startsWith("espalier-"));
    assertEachLearns(
        compile(Stream.concat(files(Path.of(baseline), ".jar").stream(), libraries).toList()));
  }

  private Path compile(List<String> classPath) throws IOException {
    Path classes = folder.resolve("classes");
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
    arguments.addAll(List.of("-cp", String.join(File.pathSeparator, classPath)));
    arguments.addAll(files(SharedData.path("field/outside-plug-ins"), ".java"));
    StringWriter messages = new StringWriter();
    PrintWriter out = new PrintWriter(messages);
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(out, out, arguments.toArray(String[]::new));
    assertThat(status).as("the status of javac, which said:%n%s", messages).isZero();
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve("dev.espalier.api.Plugin"), "org.acme.Acme\n");
    return classes;
  }

  private void assertEachLearns(Path classes) throws IOException {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      Espalier espalier = Espalier.builder().classLoader(loader).threads(1).build();
      assertThat(espalier.problems()).isEmpty();
      for (String model : MODELS) {
        assertLearns(espalier, "classify", model, "text\tlabel\n", "good", "bad");
      }
      assertLearns(espalier, "multi-label", "gru", "", "film,good", "bad,film");
    }
  }

  private void assertLearns(
      Espalier espalier, String task, String name, String header, String fine, String dull) {
    Source examples =
        Source.ofText(
            "films.tsv",
            header + "( so ( very fine ) )\t" + fine + "\n( a ( dull film ) )\t" + dull + "\n");
    Path file = folder.resolve(name);
    espalier
        .train(task, name)
        .on(examples)
        .set("hidden", 16)
        .set("embedding", 16)
        .set("train.dev-share", 0)
        .set("train.rate", 0.03)
        .set("train.epochs", 60)
        .saveTo(file)
        .run()
        .close();

    try (Model model = espalier.load(file)) {
      assertThat(model.predict(examples))
          .as("%s on %s", name, task)
          .extracting(Prediction::text)
          .containsExactly(fine, dull);
    }
  }

  private static List<String> files(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(Path::toString).filter(name -> name.endsWith(ending)).sorted().toList();
    }
  }
}

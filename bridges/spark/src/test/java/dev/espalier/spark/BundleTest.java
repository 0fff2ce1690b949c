package dev.espalier.spark;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Plugin;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.spark.Samples.Labelled;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bundle, on a Spark that has nothing else of Espalier's. */
@Tag("bundle")
class BundleTest {
  private static final String BUNDLE = System.getProperty("bundle");
  private static final Pattern NOT_OF_SPARK =
      Pattern.compile("espalier|guice|aopalliance-1|lucene|ejml|fastcsv|junit|assertj|surefire");

  @TempDir Path folder;

  private record Answer(int id, String prediction, String fields) {}

  @Test
  void listsEveryPlugin() throws IOException {
    try (ZipFile jar = new ZipFile(BUNDLE)) {
      byte[] listed =
          jar.getInputStream(jar.getEntry("META-INF/services/" + Plugin.class.getName()))
              .readAllBytes();

      assertThat(new String(listed, StandardCharsets.UTF_8).lines())
          .hasSizeGreaterThan(20)
          .containsExactlyInAnyOrderElementsOf(
              ServiceLoader.load(Plugin.class).stream()
                  .map(each -> each.type().getName())
                  .toList());
    }
  }

  @Test
  void sharesNoClassWithSpark() throws IOException {
    try (ZipFile bundle = new ZipFile(BUNDLE)) {
      assertThat(sparkJars())
          .anyMatch(jar -> jar.contains("guava"))
          .anyMatch(jar -> jar.contains("jackson"));
      for (String name : sparkJars()) {
        try (ZipFile jar = new ZipFile(name)) {
          assertThat(
                  jar.stream()
                      .map(ZipEntry::getName)
                      .filter(entry -> entry.endsWith(".class") && bundle.getEntry(entry) != null))
              .as(name)
              .isEmpty();
        }
      }
    }
  }

  @Test
  void twoExecutorsGiveTheLocalAnswersThoughOneIsKilled() throws Exception {
    List<Labelled> reviews = Samples.reviews(400, 1);
    Path train = Files.write(folder.resolve("train"), reviews.stream().map(Json::write).toList());
    Path texts =
        Files.write(folder.resolve("texts"), Samples.texts(Samples.reviews(SubmittedJob.ROWS, 2)));

    String driverLog = submit(folder.toString(), train.toString());

    List<Prediction> local =
        Samples.predictLocally(folder.resolve("model.safetensors"), Source.of(texts));
    assertThat(local.stream().map(Prediction::text).distinct()).hasSize(2);
    assertThat(answers())
        .isEqualTo(
            IntStream.range(0, SubmittedJob.ROWS)
                .mapToObj(
                    id -> new Answer(id, local.get(id).text(), Json.write(local.get(id).fields())))
                .toList());
    assertThat(driverLog).contains("ExecutorLostFailure").doesNotContain("SparkUI");
    for (int id = 0; id < 2; id++) {
      Path own = folder.resolve("executor-" + id);
      assertThat(own.resolve(Path.of(BUNDLE).getFileName())).exists();
      assertThat(Files.readString(own.resolve(ExecutorProcesses.LOG)))
          .containsOnlyOnce("loaded gru for classify")
          .doesNotContain("Using plain loops");
    }
  }

  /** Runs the class behind spark-submit, and returns the driver's log. */
  private String submit(String... arguments) throws Exception {
    Path classes = Path.of(getClass().getProtectionDomain().getCodeSource().getLocation().toURI());
    String job = folder.resolve("job.jar").toString();
    String root = classes.toString();
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", job, "-C", root, "dev", "-C", root, "META-INF");
    // The driver computes nothing, and starts sooner without the optimising compiler.
    List<String> command =
        new ArrayList<>(List.of("-XX:TieredStopAtLevel=1", "org.apache.spark.deploy.SparkSubmit"));
    command.addAll(List.of("--master", ExecutorProcesses.MASTER, "--jars", BUNDLE));
    command.addAll(List.of("--class", SubmittedJob.class.getName(), job));
    command.addAll(List.of(arguments));
    Path own = folder.resolve("driver");
    Path log = own.resolve(ExecutorProcesses.LOG);
    Process driver =
        ExecutorProcesses.java(String.join(File.pathSeparator, sparkJars()), own, command);
    try {
      boolean succeeded = driver.waitFor(8, MINUTES) && driver.exitValue() == 0;
      assertThat(succeeded).as(Files.readString(log)).isTrue();
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
    }
    return Files.readString(log);
  }

  /** Every row that the job wrote, in the order of their ids. */
  private List<Answer> answers() throws IOException {
    List<Answer> answers = new ArrayList<>();
    try (var parts = Files.newDirectoryStream(folder.resolve("answers"), "part-*")) {
      for (Path part : parts) {
        Files.readAllLines(part).forEach(line -> answers.add(Json.read(line, Answer.class)));
      }
    }
    answers.sort(Comparator.comparingInt(Answer::id));
    return answers;
  }

  private static List<String> sparkJars() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .filter(entry -> entry.endsWith(".jar"))
        .filter(entry -> !NOT_OF_SPARK.matcher(new File(entry).getName()).find())
        .toList();
  }
}

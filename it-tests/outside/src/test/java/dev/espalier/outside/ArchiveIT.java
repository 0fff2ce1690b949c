package dev.espalier.outside;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.core.Espalier;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The archive works far from the checkout: here in a folder with spaces, and through a link. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
  @TempDir static Path folder;
  private static Path home;
  private static Path link;

  @BeforeAll
  static void unpack() throws Exception {
    home = Files.createDirectory(folder.resolve("my tools"));
    Path archive =
        Path.of(
            "../../cli/target/espalier-"
                + Espalier.class.getPackage().getImplementationVersion()
                + ".tar.gz");
    Java.start(
            folder,
            new ProcessBuilder(
                "tar", "-xzf", archive.toString(), "--strip-components=1", "-C", home.toString()))
        .result();
    link = Files.createSymbolicLink(folder.resolve("espalier"), Path.of("my tools/bin/espalier"));
  }

  @Test
  void itTrainsAndPredicts() throws Exception {
    Files.writeString(
        folder.resolve("my data.csv"), "text,label\n" + "a gem,good\nso dull,bad\n".repeat(20));
    Files.writeString(folder.resolve("texts.txt"), "so dull\na gem\n");
    espalier(
            "train",
            "--task=classify",
            "--model=lrn",
            "--set=hidden=16",
            "--train=my data.csv",
            "--out=my model")
        .result();

    Java answer = espalier("predict", "my model", "texts.txt");

    assertThat(answer.result()).isEqualTo("bad\ngood\n");
    assertThat(answer.err()).doesNotContain("WARN");
    assertThat(
            espalier(
                    "predict", "my model", "texts.txt", "--runtime=nd4j", "--plugins=" + nd4jJars())
                .result())
        .isEqualTo("bad\ngood\n");
    assertThat(home.resolve("bin/espalier.cmd")).exists();
  }

  @Test
  void theLargeRuntimesAreOptional() throws Exception {
    assertThat(espalier("list").result()).contains("simd").doesNotContain("cuda", "nd4j");
    assertThat(espalier("list", "--plugins", home.resolve("optional/cuda").toString()).result())
        .contains("cuda");
  }

  @Test
  void itSaysWhenJavaIsMissingOrTooOld() throws Exception {
    Path jdk = folder.resolve("jdk");
    assertThat(espalier(jdk, "list").err()).contains("was not found; install JDK 17");

    Path java = Files.createDirectories(jdk.resolve("bin")).resolve("java");
    for (Map.Entry<String, Integer> old : Map.of("1.8.0_392-b08", 8, "11.0.22+7", 11).entrySet()) {
      Files.writeString(
          java, "#!/bin/sh\necho 'openjdk full version \"" + old.getKey() + "\"' >&2\n");
      assertThat(java.toFile().setExecutable(true)).isTrue();

      Java refusal = espalier(jdk, "list");

      assertThat(refusal.status()).isEqualTo(1);
      assertThat(refusal.err()).contains("is Java " + old.getValue() + "; install JDK 17");
    }
  }

  /** ND4J's runtime and, for simplicity, every library of this test. */
  private static Path nd4jJars() throws IOException {
    Path jars = Files.createDirectory(folder.resolve("nd4j"));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path jar = Path.of(entry).toAbsolutePath();
      if (entry.endsWith(".jar")
          && jar.getFileName().toString().matches("espalier-nd4j.*|(?!espalier-).*")) {
        Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
      }
    }
    return jars;
  }

  private static Java espalier(String... arguments) throws Exception {
    return espalier(Path.of(System.getProperty("java.home")), arguments);
  }

  private static Java espalier(Path jdk, String... arguments) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of(link.toString()), Stream.of(arguments)).toList())
            .directory(folder.toFile());
    builder.environment().put("JAVA_HOME", jdk.toString());
    return Java.start(folder, builder);
  }
}

package dev.espalier.outside;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** All the Java in the manual is cut from code that the build compiles. */
class SamplesIT {
  private static final Path ROOT = Path.of("../..");
  private static final Pattern SAMPLE = Pattern.compile("(?s)```java\\R(.*?)```");

  @Test
  void eachSampleIsInASourceFile() throws IOException {
    String code = squeezed(String.join("", texts(".java")));

    assertThat(
            texts(".md").stream()
                .flatMap(page -> SAMPLE.matcher(page).results())
                .map(match -> match.group(1)))
        .hasSizeGreaterThan(10)
        .allMatch(sample -> code.contains(squeezed(sample)), "in a source file");
  }

  private static List<String> texts(String ending) throws IOException {
    List<String> texts = new ArrayList<>();
    Files.walkFileTree(
        ROOT,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return folder.endsWith("target") || folder.endsWith(".git")
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            if (file.toString().endsWith(ending)) {
              texts.add(Files.readString(file));
            }
            return FileVisitResult.CONTINUE;
          }
        });
    return texts;
  }

  private static String squeezed(String code) {
    return code.replaceAll("\\s", "");
  }
}

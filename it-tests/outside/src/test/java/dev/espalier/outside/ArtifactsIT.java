package dev.espalier.outside;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArtifactsIT {
  private static final Path ROOT = Path.of("../..");

  @Test
  void theBomListsEveryModuleThatIsInstalled() throws IOException {
    List<String> artifacts = new ArrayList<>();
    for (String module : elements(ROOT, "module")) {
      if (!module.startsWith("it-tests/") && !module.equals("bom")) {
        artifacts.add(elements(ROOT.resolve(module), "artifactId").get(1));
      }
    }
    assertThat(elements(ROOT.resolve("bom"), "artifactId"))
        .hasSizeGreaterThan(30)
        .containsAll(artifacts);
  }

  @Test
  void everyJarHasAModuleNameOfItsOwn() throws IOException {
    List<String> names = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (entry.matches(".*espalier-[^/\\\\]*\\.jar")) {
        try (JarFile jar = new JarFile(entry)) {
          names.add(jar.getManifest().getMainAttributes().getValue("Automatic-Module-Name"));
        }
      }
    }
    assertThat(names)
        .hasSizeGreaterThan(30)
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("dev\\.espalier(\\.[a-z][a-z0-9]*)+"));
  }

  private static List<String> elements(Path module, String name) throws IOException {
    return Pattern.compile("<" + name + ">(.*?)</")
        .matcher(Files.readString(module.resolve("pom.xml")))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}

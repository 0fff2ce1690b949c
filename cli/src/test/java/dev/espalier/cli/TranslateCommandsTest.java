package dev.espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.cli.internal.commands.CommonFlags;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TranslateCommandsTest {
  private static final String TRAIN =
      "train --task translate --model gru --train ? --out ? --epochs 40 --set rate=0.02 --set hidden=8 --set embedding=8 --set decoder-hidden=16";

  @Test
  void twoFilesAreNamedWithACommaBetweenThem(@TempDir Path root) throws IOException {
    Path sources =
        Files.writeString(root.resolve("a.en"), "Yes, it is.\nNo, not yet!\n".repeat(50));
    Path targets =
        Files.writeString(root.resolve("a.de"), "Ja, so ist es.\nNein, noch nicht!\n".repeat(50));
    String both = sources + "," + targets;
    Path model = root.resolve("model");
    Outcome.of(TRAIN, both, model).result();

    assertThat(Outcome.of("eval ? ? --json", model, both).result())
        .startsWith("{\"count\":100,\"bleu\":100");
    assertThat(Outcome.of("info ?", model).result()).contains(" a.en,a.de sha256:");
    assertThat(Outcome.reading("No, not yet!\n", "predict ? --svg ?", model, root).result())
        .isEqualTo("Nein, noch nicht!\n");
    assertThat(root.resolve("1.svg")).content().contains(">yet<", ">nicht<", "fill-opacity");

    Outcome.of(TRAIN, both, targets).assertRefused("would overwrite this input");
    Outcome.of(TRAIN, sources + "," + root.resolve("absent"), model).assertRefused("absent");
    Files.writeString(targets, "Ja.\n");
    Outcome.of("eval ? ?", model, both)
        .assertRefused("has 100 sentences, and " + targets + " has 1");
  }

  @Test
  void aFileMayHaveACommaInItsName(@TempDir Path root) throws IOException {
    Files.createFile(root.resolve("a"));
    String name = Files.createFile(root.resolve("a,b")).toString();
    assertThat(CommonFlags.files(name)).containsExactly(name);
  }
}

package dev.espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParseCommandsTest {
  private static final String PROJECTIVE =
      """
      # text = R&D works
      1\tR&D\t_\tNOUN\t_\t_\t2\tnsubj\t_\t_
      2\tworks\t_\tVERB\t_\t_\t0\troot\t_\t_

      """;
  private static final String CROSSING =
      """
      1\ta\t_\tX\t_\t_\t3\tdep\t_\t_
      2\tb\t_\tX\t_\t_\t0\troot\t_\t_
      3\tc\t_\tX\t_\t_\t2\tdep\t_\t_

      """;

  @Test
  void trainsOnATreebankThenParsesAndDraws(@TempDir Path folder) throws IOException {
    Path data = Files.writeString(folder.resolve("a.conllu"), PROJECTIVE.repeat(7) + CROSSING);
    Path model = folder.resolve("model");
    String train = "train --task parse --model easy-first --train ? --dev ? --out ? --threads 1";
    assertThat(notices(() -> Outcome.of(train, data, data, model).result()))
        .contains("1 of the 8 training trees are non-projective");

    Path pictures = folder.resolve("trees");
    String input = PROJECTIVE.replace("2\tnsubj", "_\t_").replace("\n", "\r\n").repeat(2);
    assertThat(Outcome.reading(input, "predict ? - --svg ?", model, pictures).result())
        .isEqualTo(PROJECTIVE.repeat(2));
    assertThat(pictures.resolve("2.svg")).content().contains(">R&amp;D<", ">nsubj<");
  }

  /** The log goes to the process's own standard error. */
  private static String notices(Runnable command) {
    PrintStream original = System.err;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    System.setErr(new PrintStream(bytes, true, StandardCharsets.UTF_8));
    try {
      command.run();
    } finally {
      System.setErr(original);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }
}

package dev.espalier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarningsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "classify, gru, 'text,label\\nà b,Not spam\\nb è,notspam\\n', '[Not spam, notspam]'",
    "tag, gru, 'à Noun\\nb X\\n\\nè NOUN\\n', '[NOUN, Noun]'",
    "tree-label, tree-lstm, '(Pos (pos à) (x b))\\n(x (x è) (x b))\\n', '[Pos, pos]'",
    "parse, easy-first, '1\\tà\\t_\\tX\\t_\\t_\\t0\\troot\\t_\\t_\\n\\n1\\tè\\t_\\tX\\t_\\t_\\t0\\tROOT\\t_\\t_\\n', '[ROOT, root]'"
  })
  void ofLabelsThatLookAlikeAndOfAGuessedEncoding(
      String task, String model, String text, String labels) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("data"), text.translateEscapes(), StandardCharsets.ISO_8859_1);
    PrintStream usual = System.err;
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      Outcome.of("train --task ? --model ? --train ? --epochs 1 --set hidden=4", task, model, file)
          .result();
    } finally {
      System.setErr(usual);
    }
    assertThat(log.toString(UTF_8))
        .contains(labels + " differ only by case or spaces")
        .containsOnlyOnce("read as Windows-1252");
  }
}

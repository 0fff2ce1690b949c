package dev.espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.core.internal.io.Safetensors;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportCommandTest {
  @TempDir Path folder;

  @Test
  void anImportedClassifierPredictsAndScores() throws IOException {
    Path state = folder.resolve("state.safetensors");
    try (OutputStream out = Files.newOutputStream(state)) {
      Map<String, Safetensors.Array> arrays =
          Map.of(
              "embedding.weight", Safetensors.Array.of(new double[] {0, 1, -1}, 3, 1),
              "rnn.weight_ih_l0", Safetensors.Array.of(new double[] {1}, 1, 1),
              "rnn.weight_hh_l0", Safetensors.Array.of(new double[] {0.5}, 1, 1),
              "head.weight", Safetensors.Array.of(new double[] {-1, 1}, 2, 1));
      new Safetensors(arrays, Map.of()).writeTo(out);
    }
    Path words = Files.writeString(folder.resolve("words.txt"), "<unk>\ngreat\ndull\n");
    Path model = folder.resolve("model");

    Outcome.of("import ? --out ?", state, model).assertRefused("give a vocabulary");
    Outcome.of("import ? --out ?", state, state).assertRefused("it is an input too");
    Outcome.of("import ? --vocabulary ? --labels bad,good --out ?", state, words, model).result();

    assertThat(Outcome.reading("Great film\ndull plot\n", "predict ?", model).result())
        .isEqualTo("good\nbad\n");
    assertThat(
            Outcome.reading("text,label\ngreat,good\ngreat,bad\n", "eval ? - --json", model)
                .result())
        .contains("0.5");
    assertThat(Outcome.of("info ?", model).result())
        .containsPattern("imported from +state.safetensors");
  }
}

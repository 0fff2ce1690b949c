package dev.espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code train --from} and {@code embed}. */
class GoingOnCommandsTest {
  @TempDir Path folder;
  private Path text;
  private Path reviews;
  private Path model;

  @BeforeEach
  void trainALanguageModel() throws IOException {
    text = Files.writeString(folder.resolve("text"), "the tide goes out\n".repeat(20));
    reviews =
        Files.writeString(
            folder.resolve("a.csv"), "text,label\n" + "the tide,wet\nthe sand,dry\n".repeat(10));
    model = folder.resolve("model");
    Outcome.of(
            "train --task language-model --model gru --epochs 1 --set hidden=4 --set embedding=6 --train ? --out ?",
            text,
            model)
        .result();
  }

  @Test
  void theStoredModelGivesTheTaskTheModelAndTheOptions() {
    Outcome.of("train --from ? --train ? --out ?", model, text, model).result();
    assertThat(Outcome.of("info ?", model).result())
        .containsPattern("from +model \\(language-model, gru\\)")
        .containsPattern("language-model.hidden +4");
  }

  @Test
  void anOptionThatTheWeightsDependOnIsRefused() {
    Outcome.of("train --from ? --train ? --set unit=byte --out ?", model, text, model)
        .assertRefused("language-model.unit='word', which cannot change");
  }

  @Test
  void aClassifierStartsFromItAndReadsBothWays() {
    Outcome.of("train --from ? --task classify --train ? --out ?", model, reviews, model).result();
    String line = Outcome.reading("the sand\n", "embed ?", model).result();
    assertThat(new Gson().fromJson(line, double[].class)).hasSize(8);
  }

  @Test
  void embedPrintsALineForEachInput() {
    String input = "the tide goes\n\nthe\n";
    List<double[][]> tokens =
        Outcome.reading(input, "embed ? --tokens", model)
            .result()
            .lines()
            .map(line -> new Gson().fromJson(line, double[][].class))
            .toList();
    assertThat(tokens).extracting(each -> each.length).containsExactly(3, 0, 1);
    List<double[]> wholes =
        Outcome.reading(input, "embed ?", model)
            .result()
            .lines()
            .map(line -> new Gson().fromJson(line, double[].class))
            .toList();
    assertThat(wholes.get(1)).containsExactly(0, 0, 0, 0);
    assertThat(wholes.get(2)).isEqualTo(tokens.get(2)[0]).doesNotContain(0);
  }

  @Test
  void aParserWithoutAnEncoderHasNoVectors() throws IOException {
    Path treebank =
        Files.writeString(folder.resolve("a.conllu"), "1\tgo\t_\tVERB\t_\t_\t0\troot\t_\t_\n");
    Outcome.of(
            "train --task parse --model easy-first --epochs 1 --set context=false --train ? --out ?",
            treebank,
            model)
        .result();
    Outcome.of("embed ? ?", model, treebank).assertRefused("no encoder");
  }
}

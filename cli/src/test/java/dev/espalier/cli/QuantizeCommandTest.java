package dev.espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuantizeCommandTest {
  private static final String TEXTS =
      "text,label\n" + "a great film,good\na dull film,bad\n".repeat(10);

  @TempDir static Path folder;
  private static Path texts;
  private static Path model;

  @BeforeAll
  static void train() throws IOException {
    texts = Files.writeString(folder.resolve("texts.csv"), TEXTS);
    model = folder.resolve("model");
    Outcome.of(
            "train --task classify --model gru --train ? --out ? --epochs 20 --set hidden=32 --set embedding=32 --set train.rate=0.02",
            texts,
            model)
        .result();
  }

  @Test
  void itReportsBothSizesAndBothScores() throws IOException {
    Path small = folder.resolve("small");
    assertThat(Outcome.of("quantize ? --out ?", model, small).result())
        .containsPattern("bytes +" + Files.size(model) + " +" + Files.size(small));
    assertThat(Outcome.of("quantize ? --out ? --test ?", model, small, texts).result())
        .containsPattern("accuracy +1.0000 +1.0000 +\\+0.0000");

    String json =
        Outcome.reading(TEXTS, "quantize ? --out ? --bits 16 --test - --json", model, small)
            .result();
    JsonObject after = JsonParser.parseString(json).getAsJsonObject().getAsJsonObject("after");
    assertThat(after.get("bytes").getAsLong()).isEqualTo(Files.size(small));
    assertThat(after.get("count").getAsInt()).isEqualTo(20);
    assertThat(Outcome.of("info ?", small).result()).containsPattern("storage +16 bits");
    assertThat(Outcome.of("info ?", model).result()).containsPattern("storage +not quantized");
  }

  @Test
  void trainingGoesOnFromItInFullPrecision() {
    Path small = folder.resolve("origin");
    Path further = folder.resolve("further");
    Outcome.of("quantize ? --out ?", model, small).result();
    Outcome.of("train --from ? --train ? --out ? --epochs 1", small, texts, further).result();
    assertThat(Outcome.of("info ?", further).result()).containsPattern("storage +not quantized");
    assertThat(Outcome.of("eval ? ?", further, texts).result()).contains("accuracy 1.0000");
  }

  @Test
  void whatWouldLoseSomethingIsRefused() {
    Path small = folder.resolve("once");
    Path absent = folder.resolve("absent");
    Outcome.of("quantize ? --out ?", model, small).result();
    Outcome.of("quantize ? --out ?", small, absent).assertRefused("quantized already");
    Outcome.of("quantize ? --out ?", model, model).assertRefused("it is an input too");
    Outcome.of("quantize ? --out ? --test ?", model, texts, texts)
        .assertRefused("it is an input too");
    Outcome.of("quantize ? --out ? --bits 4", model, absent).assertRefused("choose 8 or 16");
    Outcome.of("quantize ? --out ? --test ?", model, absent, folder.resolve("none.csv"))
        .assertRefused("none.csv");
    assertThat(absent).doesNotExist();
  }
}

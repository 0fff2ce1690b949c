package dev.espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnomalyCommandsTest {
  private static final Instant START = Instant.parse("2024-03-01T00:00:00Z");

  @TempDir Path folder;

  /** A reading a minute, with a fault from minute 200 to 209. */
  private Path sensor(String name, boolean faulty) throws IOException {
    RandomGenerator random = new SplittableRandom(name.hashCode());
    StringBuilder text = new StringBuilder(faulty ? "time,level,label\n" : "time,level\n");
    for (int t = 0; t < 300; t++) {
      int fault = faulty && t / 10 == 20 ? 1 : 0;
      text.append(START.plusSeconds(60L * t))
          .append(',')
          .append(20 + random.nextDouble() - 3 * fault);
      text.append(faulty ? "," + fault : "").append('\n');
    }
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void trainsWithoutLabelsThenScoresAndFlagsAFault() throws IOException {
    Path model = folder.resolve("model");
    Path today = sensor("today.csv", true);
    Outcome.of(
            "train --task anomaly --model oc-svm --train ? --out ?",
            sensor("quiet.csv", false),
            model)
        .result();
    JsonObject scores =
        JsonParser.parseString(Outcome.of("eval ? ? --json", model, today).result())
            .getAsJsonObject();
    assertThat(scores.get("count").getAsInt()).isEqualTo(300);
    assertThat(scores.get("auc").getAsDouble()).isGreaterThan(0.9);
    List<String> lines =
        Outcome.reading(Files.readString(today), "predict ? -", model).result().lines().toList();
    assertThat(lines).hasSize(300);
    assertThat(lines.get(100)).matches("2024-03-01T01:40:00Z\t-[\\d.]+\tnormal");
    assertThat(lines.get(209)).matches("2024-03-01T03:29:00Z\t[\\d.]+\tanomaly");
  }

  @Test
  void theReportShadesFlagsOnATimeAxisAndHasARocCurve() throws IOException {
    Path report = folder.resolve("report.html");
    Outcome.of(
            "train --task anomaly --model svdd --epochs 2 --train ? --dev ? --report ?",
            sensor("quiet.csv", false),
            sensor("today.csv", true),
            report)
        .result();
    long fault = START.getEpochSecond() + 60 * 209;
    Map<String, JsonObject> plots = new LinkedHashMap<>();
    ReportTest.plots(Files.readString(report))
        .forEach(plot -> plots.put(plot.get("title").getAsString().replaceAll(",.*", ""), plot));
    assertThat(plots)
        .containsKeys("Training data: the series", "Held-out data: ROC curve")
        .doesNotContainKey("Training data: ROC curve");
    JsonObject series = plots.get("Held-out data: the series");
    assertThat(series.get("dated").getAsBoolean()).isTrue();
    assertThat(
            series.getAsJsonArray("shadings").get(0).getAsJsonObject().getAsJsonArray("stretches"))
        .map(stretch -> stretch.getAsJsonObject())
        .anyMatch(
            stretch ->
                stretch.get("from").getAsDouble() < fault
                    && fault < stretch.get("to").getAsDouble());
  }

  @Test
  void theProgramsThatMeasureItCompile() {
    String[] arguments = {
      "-proc:none",
      "-cp",
      System.getProperty("java.class.path"),
      "-d",
      folder.toString(),
      "../examples/Occupancy.java",
      "../examples/Nab.java",
      "../examples/Skab.java"
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
  }
}

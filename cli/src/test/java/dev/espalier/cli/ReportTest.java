package dev.espalier.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.espalier.api.task.Exhibit;
import dev.espalier.cli.internal.console.Text;
import dev.espalier.cli.internal.report.Exhibits;
import dev.espalier.cli.internal.report.Html;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String RUN =
      " --task classify --train ? --dev ? --epochs 3 --set hidden=8 --set embedding=8 --set rate=0.05 --set tokenizer=whitespace --report ?";

  @TempDir Path folder;
  private Path train;
  private Path dev;
  private Path report;

  @BeforeEach
  void write() throws IOException {
    train =
        Files.writeString(
            folder.resolve("train.tsv"),
            "text\tlabel\n" + "so good\t<b>up\nso bad\tdown&out\n".repeat(60));
    dev =
        Files.writeString(
            folder.resolve("dev.tsv"),
            "text\tlabel\n"
                + "so good\t<b>up\n".repeat(3)
                + "so bad </script><script>alert(1)</script>\t<b>up\n");
    report = folder.resolve("report.html");
  }

  static List<JsonObject> plots(String page) {
    return Pattern.compile("data-plot=\"([^\"]*)\"")
        .matcher(page)
        .results()
        .map(
            plot -> JsonParser.parseString(plot.group(1).replace("&quot;", "\"")).getAsJsonObject())
        .toList();
  }

  private static String shown(Exhibit exhibit) {
    Html page = new Html();
    Exhibits.show(exhibit, page);
    return page.toString().replaceAll("(<[^>]*>)+", "|");
  }

  @Test
  void showsCurvesConfusionsAndErrorsWithUsersTextAsText() throws IOException {
    Outcome outcome = Outcome.of("train --model gru" + RUN, train, dev, report);
    assertThat(outcome.result()).contains("accuracy 0.7500");
    String page = Files.readString(report);

    assertThat(page.replaceAll("(<[^>]*>)+", "|"))
        .contains("|&lt;b&gt;up|down&amp;out|&lt;b&gt;up|3|1|down&amp;out|")
        .contains(
            "|so bad &lt;/script&gt;&lt;script&gt;alert(1)&lt;/script&gt;|&lt;b&gt;up|down&amp;out|");
    assertThat(page).doesNotContain("<b>", "<script>alert", folder.toString());
    JsonObject loss = plots(page).get(0).getAsJsonArray("curves").get(0).getAsJsonObject();
    assertThat(loss.get("x").toString()).isEqualTo("[1.0,2.0,3.0]");
    assertThat(outcome.err())
        .contains(
            Text.format("epoch 2/3  loss %.4f", loss.getAsJsonArray("y").get(1).getAsDouble()));
  }

  @Test
  void aComparisonHasACurveForEachModelAndLoadsNothing() throws IOException {
    Outcome.of("compare --models gru,rnn" + RUN, train, dev, report).result();
    String page = Files.readString(report);

    assertThat(plots(page)).hasSize(3).allMatch(plot -> plot.getAsJsonArray("curves").size() == 2);
    assertThat(page)
        .contains("var uPlot=", "default-src 'none'")
        .doesNotContain("src=", "href=", "url(");
  }

  @Test
  void manyLabelsGiveAListOfConfusions() {
    Map<String, Map<String, Long>> counts = new HashMap<>();
    IntStream.range(0, 30).forEach(i -> counts.put("l" + i, Map.of("l" + i, 50L)));
    counts.put("l3", Map.of("l3", 9L, "l4", 2L, "l5", 7L));

    assertThat(shown(new Exhibit.Confusion("Tags", counts))).endsWith("|Times|l3|l5|7|l3|l4|2|");
  }

  @Test
  void aReportThatCannotBeWrittenOrWouldDestroyAFileIsRefusedAtOnce() {
    Outcome.of("train --model gru" + RUN, train, dev, dev)
        .assertRefused("would overwrite this input");
    Outcome.of("train --model gru --out ?" + RUN, report, train, dev, report)
        .assertRefused("would overwrite the model");
    Outcome.of("train --model gru" + RUN, train, dev, folder.resolve("no/page.html"))
        .assertRefused("its folder does not exist");
  }
}

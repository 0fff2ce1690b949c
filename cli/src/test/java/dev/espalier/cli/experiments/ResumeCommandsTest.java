package dev.espalier.cli.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Source;
import dev.espalier.cli.Outcome;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.OnlineModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeCommandsTest {
  private static final String RUN =
      " --task language-model --epochs 2 --set hidden=4 --set embedding=4 --train ? --out ?";
  private static final String ONLINE = "online --task regress --model gru --set hidden=4 --out ?";
  private static final String ROWS = "level\n" + "1\n4\n2\n8\n5\n".repeat(4);

  @TempDir Path folder;
  private Path text;
  private Path model;
  private Path report;

  @BeforeEach
  void write() throws IOException {
    text = Files.writeString(folder.resolve("text"), "the tide goes out\n".repeat(40));
    model = folder.resolve("model");
    report = folder.resolve("report.html");
  }

  private static String row(Outcome comparison, String model) {
    return comparison
        .result()
        .lines()
        .filter(line -> line.startsWith(model))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void trainGivesTheScoresOfAFinishedRunAndWritesNoModel() {
    Outcome first = Outcome.of("train --model rnn" + RUN, text, model);
    Outcome again =
        Outcome.of("train --model rnn" + RUN + " --resume --report ?", text, model, report);

    assertThat(again.result()).isEqualTo(first.result());
    assertThat(again.err()).isEqualToIgnoringNewLines("wrote " + report);
    assertThat(report).content().contains("most surprising").doesNotContain("Training loss");
  }

  @Test
  void compareTrainsOnlyTheModelsThatAreNotFinished() {
    Outcome first = Outcome.of("compare --models rnn" + RUN, text, folder);
    Outcome again =
        Outcome.of("compare --models rnn,gru" + RUN + " --resume --report ?", text, folder, report);

    assertThat(again.err()).contains("training gru").doesNotContain("training rnn");
    List<String> cells = List.of(row(again, "rnn").split(" {2,}"));
    assertThat(row(first, "rnn")).contains(cells.subList(0, 5));
    assertThat(cells.get(5)).as("the time of training").isEqualTo("-");
    assertThat(report).content().contains("Training loss");
  }

  @Test
  void onlineRefusesAnotherSeed() {
    Outcome.reading(ROWS, ONLINE + " --seed 3", model).result();

    Outcome.reading(ROWS, ONLINE + " --resume --seed 4", model)
        .assertRefused("its seed is 3, not 4");
    Outcome.reading(ROWS, ONLINE + " --resume --seed 3", model).result();
    Outcome.reading(ROWS, ONLINE + " --resume", model).result();
  }

  @Test
  void aCopyOfAnOnlineModelResumesToTheSameBits() {
    Path copy = folder.resolve("copy");
    Outcome.reading(ROWS, ONLINE, model).result();
    try (Model loaded = Espalier.create().load(model)) {
      loaded.save(copy);
    }

    assertThat(Outcome.reading(ROWS, ONLINE + " --resume", copy).result())
        .isEqualTo(Outcome.reading(ROWS, ONLINE + " --resume", model).result());
    assertThat(copy).hasSameBinaryContentAs(model);
  }

  @Test
  void anOnlineModelStopsWhenItIsCancelledAndKeepsItsRows() {
    List<Object> answers = new ArrayList<>();
    try (OnlineModel online =
        Espalier.create()
            .train("regress", "gru")
            .saveTo(model)
            .cancelWhen(() -> answers.size() == 7)
            .online()) {
      assertThatThrownBy(() -> online.learn(Source.ofText("rows", ROWS), answers::add))
          .isInstanceOf(CancellationException.class);
    }
    assertThat(Outcome.of("info ?", model).result()).containsPattern("online rows +7");
  }
}

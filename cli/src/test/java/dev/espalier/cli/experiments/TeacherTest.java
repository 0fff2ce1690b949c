package dev.espalier.cli.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Source;
import dev.espalier.cli.Outcome;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.ModelInfo;
import dev.espalier.core.Training;
import dev.espalier.core.TrainingListener;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The teacher knows ten words for each label, and the student's own data has one. */
class TeacherTest {
  private static final String SMALL =
      " --set hidden=8 --set embedding=8 --set min-count=1 --set rate=0.05 --set dev-share=0 --epochs 15";

  @TempDir Path folder;

  private Path table(String name, String header, String row, int words, String... labels)
      throws IOException {
    StringBuilder text = new StringBuilder(header + "\n");
    for (int i = 0; i < 20; i++) {
      for (String label : labels) {
        text.append(row.replace("WORD", label + "x" + i % words).replace("LABEL", label))
            .append('\n');
      }
    }
    return Files.writeString(folder.resolve(name), text);
  }

  private Path texts(String name, int words, String... labels) throws IOException {
    return table(name, "text,label", "it is WORD,LABEL", words, labels);
  }

  private Path teacher(String task, Path data) {
    Path file = folder.resolve("teacher");
    Outcome.of("train --task ? --model gru --train ? --out ?" + SMALL, task, data, file).result();
    return file;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          classify    | text,label               | it is WORD,LABEL      | accuracy
          multi-label | text,labels              | it is WORD,LABEL      | f1
          pair        | premise,hypothesis,label | it is,so WORD,LABEL   | accuracy
          """)
  void aStudentLearnsWhatOnlyItsTeacherSaw(String task, String header, String row, String metric)
      throws IOException {
    Path all = table("all.csv", header, row, 10, "good", "bad");
    Path few = table("few.csv", header, row, 1, "bad", "good");
    Path unlabelled =
        table(
            "more.csv",
            header,
            row.replace("it is", "is").replace("LABEL", "good"),
            10,
            "good",
            "bad");
    Path teacher = teacher(task, all);
    Path student = folder.resolve("student");

    Outcome.of(
            "train --task ? --model rnn --train ? --teacher ? --unlabelled ? --out ?" + SMALL,
            task,
            few,
            teacher,
            unlabelled,
            student)
        .result();
    Files.delete(teacher);

    try (Model model = Espalier.create().load(student)) {
      assertThat(model.evaluate(Source.of(all)).get(metric)).isGreaterThan(0.9);
    }
    Outcome.of("train --from ? --train ? --epochs 1", student, few).result();
  }

  @ParameterizedTest
  @CsvSource({"classify, accuracy", "multi-label, f1"})
  void aLinearStudentFollowsItsTeacherAgainstItsLabels(String task, String metric)
      throws IOException {
    Path all = texts("all.csv", 10, "good", "bad");
    String swapped =
        Files.readString(all).replace(",good", ",_").replace(",bad", ",good").replace(",_", ",bad");
    Path wrong = Files.writeString(folder.resolve("wrong.csv"), swapped);
    Path student = folder.resolve("student");

    Outcome.of(
            "train --task ? --model linear --train ? --teacher ? --set teacher.weight=1 --set dev-share=0 --out ?",
            task,
            wrong,
            teacher(task, all),
            student)
        .result();

    try (Model model = Espalier.create().load(student)) {
      assertThat(model.evaluate(Source.of(all)).get(metric)).isGreaterThan(0.9);
    }
  }

  @Test
  void heldOutTextsAreNotLearnedFromTheUnlabelledFile() throws IOException {
    Path all = texts("all.csv", 10, "good", "bad");
    Path student = folder.resolve("student");
    Path recipe =
        Files.writeString(
            folder.resolve("r.yaml"),
            "teacher: %s\nunlabelled: [%s]\ntest: %s"
                .formatted(teacher("classify", all), all, all));

    Outcome.of(
            "train ? --task classify --model rnn --train ? --out ?" + SMALL,
            recipe,
            texts("few.csv", 1, "good", "bad"),
            student)
        .result();

    assertThat(student)
        .content(StandardCharsets.ISO_8859_1)
        .contains("goodx0")
        .doesNotContain("goodx5");
  }

  @Test
  void aStudentOfMadeUpTextsResumesExactly() throws IOException {
    Path data = texts("all.csv", 10, "good", "bad");
    Path teacher = teacher("classify", data);
    Function<String, Training> run =
        out ->
            Espalier.builder()
                .threads(1)
                .build()
                .train("classify", "rnn")
                .on(Source.of(data))
                .teacher(teacher)
                .set("hidden", 8)
                .set("epochs", 3)
                .saveTo(folder.resolve(out));
    AtomicInteger epochs = new AtomicInteger();
    TrainingListener counter =
        new TrainingListener() {
          @Override
          public void epochEnded(Epoch epoch) {
            assertThat(epoch.last().steps()).as("more than the 40 rows make").isGreaterThan(2);
            epochs.incrementAndGet();
          }
        };
    run.apply("whole").run().close();
    assertThatThrownBy(run.apply("parts").listener(counter).cancelWhen(() -> epochs.get() > 0)::run)
        .isInstanceOf(CancellationException.class);
    run.apply("parts").resume().run().close();

    assertThat(folder.resolve("parts")).hasSameBinaryContentAs(folder.resolve("whole"));
    try (Model finished = run.apply("parts").resume().run()) {
      assertThat(finished.info().provenance().get("teacher")).startsWith("teacher (classify, gru)");
    }
  }

  @Test
  void allSeedsOfAStudentHoldOutTheSameExamples() throws IOException {
    Path data = texts("all.csv", 10, "good", "bad");
    Outcome.of(
            "train --task classify --model rnn --train ? --teacher ? --seeds 2 --epochs 1 --set hidden=4 --out ?",
            data,
            teacher("classify", data),
            folder.resolve("m"))
        .result();

    assertThat(ModelInfo.read(folder.resolve("m.seed-2")).provenance())
        .containsEntry("data seed", "1");
  }

  @Test
  void whatCannotWorkIsRefusedWithTheReason() throws IOException {
    Path data = texts("all.csv", 10, "good", "bad");
    Path teacher = teacher("classify", data);
    String run = "train --model rnn --train ? --teacher ? --task ";

    assertThat(Outcome.of(run + "classify", texts("other.csv", 1, "yes", "no"), teacher).err())
        .contains("labels are matched by name");
    assertThat(Outcome.of(run + "multi-label", data, teacher).err())
        .contains("is a model for 'classify'");
    assertThat(Outcome.of(run + "language-model", data, teacher).err())
        .contains("has no such answers");
    assertThat(Outcome.of(run + "classify --folds 2", data, teacher).err())
        .contains("knows the answers");
    assertThat(
            Outcome.of(run + "classify --unlabelled ? --set augment=3", data, teacher, data).err())
        .contains("there is unlabelled data");
    Outcome.of(run + "classify --out ?", data, teacher, teacher).assertRefused("would overwrite");
    assertThat(
            Outcome.of("train --task classify --model rnn --train ? --unlabelled ?", data, data)
                .err())
        .contains("name one with --teacher");
  }
}

package dev.espalier.core;

import static dev.espalier.core.ToyPlugin.espalier;
import static dev.espalier.core.ToyPlugin.run;
import static dev.espalier.core.ToyPlugin.training;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrainingFolderTest {
  @TempDir Path folder;

  @Test
  void theDevAndTestFilesOfARunAreNotTrainedOn() throws IOException {
    write("a.txt", "b.txt", "c/d.txt");
    Training training =
        fromFolder()
            .dev(Source.of(folder.resolve("c/../b.txt")))
            .test(Source.of(folder.resolve("c")));

    assertThat(run(training).provenance()).containsEntry("training examples", "1");
  }

  @ParameterizedTest
  @CsvSource({
    "train/a.txt train/b.txt valid.txt test.txt, 2",
    "en-ud-train.txt en-ud-dev.txt en-ud-test.txt, 1",
    "v1/eng.train v1/eng.testa v1/eng.testb, 1",
    "train/test.txt train/contest.txt latest.txt, 3",
    "reviews.csv dev.csv valid.csv test.csv, 1",
    "train.en newstest2014.en, 1",
    "valid/a.txt invalid/a.txt, 2"
  })
  void amongThePartsOfACorpusThoseNamedForDevOrTestAreLeftOut(String files, String kept)
      throws IOException {
    write(files.split(" ", -1));

    assertThat(run(fromFolder()).provenance()).containsEntry("training examples", kept);
  }

  @Test
  void aFolderAmongSeveralPartsIsSiftedToo() throws IOException {
    write("a/train.txt", "a/test.txt", "b.txt");
    Source parts =
        Source.of(List.of(Source.of(folder.resolve("a")), Source.of(folder.resolve("b.txt"))));

    assertThat(run(espalier().train("sign", "leaky").on(parts).set("dev-share", 0)).provenance())
        .containsEntry("training examples", "2");
  }

  @Test
  void aFolderOfNothingButTestDataIsRefused() throws IOException {
    write("a.txt");

    BadInputException refusal =
        catchThrowableOfType(BadInputException.class, fromFolder().test(Source.of(folder))::run);
    assertThat(refusal).hasMessageContaining("all its files are development or test data");
    assertThat(refusal.file()).contains(folder.toString());
  }

  private Training fromFolder() {
    return espalier()
        .train("sign", "leaky")
        .on(Source.of(folder))
        .set("dev-share", 0)
        .set("epochs", 1);
  }

  private void write(String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), "0.5\n");
    }
  }
}

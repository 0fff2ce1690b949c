package dev.espalier.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.core.Espalier;
import dev.espalier.core.Examples;
import dev.espalier.core.Model;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What taggers, parsers and tree models say of their data. In the samples, → is a tab and ¶ a line
 * break.
 */
class SyntaxNoticesTest {
  private static final String TREEBANK = "1→owls→_→N→_→_→2→nsubj→_→_¶2→hoot→_→V→_→_→0→root→_→_¶¶";

  private final PrintStream usual = System.err;
  private final ByteArrayOutputStream log = new ByteArrayOutputStream();

  @TempDir Path folder;

  @BeforeEach
  void listen() {
    System.setErr(new PrintStream(log, true, UTF_8));
  }

  @AfterEach
  void stopListening() {
    System.setErr(usual);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "tag; gru; a X¶b Y¶¶c _¶d _; a X; 1 training sentences have only '_' for tags",
        "tag; gru; a X¶b ?; a ?¶b ?; the only true tag is [?], so the answers may be hidden",
        "tag; gru; a B-ORG|B-LOC¶b I-ORG¶c O; a O; 1 training tags join layers of spans",
        "tree-label; tree-lstm; (1 (0 a) (1 b))¶(0 (0 a) (0 b)); (unk (unk a) (unk b)); the only true label of a root is [unk]",
        "parse; easy-first; 1→a→_→N→_→_→2→_→_→_¶2→b→_→V→_→_→0→_→_→_¶¶"
            + TREEBANK
            + "; "
            + TREEBANK
            + "; 1 of the 2 training sentences have no relations"
      })
  void placeholdersAndJoinedTagsDrawAWarning(
      String task, String model, String train, String dev, String warning) throws IOException {
    train(task, model, train, dev);

    assertThat(log.toString(UTF_8)).contains(warning);
  }

  @Test
  void onlyAFileOfColumnsAnnouncesColumns() throws IOException {
    String json = "{\"tokens\": [\"a\", \"b\"], \"tags\": [\"X\", \"Y\"]}";
    train("tag", "gru", json, json);
    assertThat(log.toString(UTF_8)).contains("words from 'tokens'").doesNotContain("column 1");

    train("tag", "gru", "a X¶b Y", "a X");
    assertThat(log.toString(UTF_8)).containsOnlyOnce("words from column 1");
  }

  @ParameterizedTest
  @CsvSource({"parse, easy-first", "tag, gru"})
  void blankLinesOfTextLeaveValidConllu(String task, String model) throws IOException {
    Path stored = train(task, model, TREEBANK, TREEBANK);
    String text = "\nowls hoot now\n\nowls hoot now\n \n\n";

    assertThat(Outcome.reading(text, "predict ?", stored).out())
        .matches("(# text = owls hoot now\n(\\d\t.*\n){3}\n){2}");
    assertThat(Outcome.reading("\n", "predict ?", stored).out()).isEmpty();
    assertThat(Outcome.reading(text, "predict ? --json", stored).out()).hasLineCount(6);
  }

  @Test
  void aParserOfTagsWarnsOnceOfPlainText() throws IOException {
    Path stored = train("parse", "easy-first", TREEBANK, TREEBANK);

    Outcome.reading("owls hoot\n".repeat(100), "predict ?", stored).result();

    assertThat(log.toString(UTF_8)).containsOnlyOnce("plain text has no UPOS");
  }

  @Test
  void typedTextIsAnsweredWithoutANotice() throws IOException {
    Path stored = train("tag", "gru", "a X¶b Y", "a X");
    try (Model model = Espalier.builder().threads(1).build().load(stored)) {
      log.reset();
      model.predict("a b");
      model.predict(Examples.ofTexts(List.of("a b")));
    }

    assertThat(log.toString(UTF_8)).isEmpty();
  }

  private Path train(String task, String model, String train, String dev) throws IOException {
    Path stored = folder.resolve("model");
    Outcome.of(
            "train --task ? --model ? --train ? --dev ? --out ? --epochs 1 --set hidden=4",
            task,
            model,
            file("train", train),
            file("dev", dev),
            stored)
        .result();
    return stored;
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('→', '\t').replace('¶', '\n'));
  }
}

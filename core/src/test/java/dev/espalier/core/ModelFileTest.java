package dev.espalier.core;

import static dev.espalier.core.ToyPlugin.espalier;
import static dev.espalier.core.ToyPlugin.training;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Component;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.internal.io.AtomicFile;
import dev.espalier.core.internal.io.Safetensors;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
  private static final Source DATA = Source.ofText("data", "0.3 -0.1\n-0.9\n0.2 0.2 -0.7\n");

  @TempDir Path folder;
  private Path file;
  private Scores scores;

  @BeforeEach
  void train() {
    file = folder.resolve("model.safetensors");
    try (Model model = training().set("lines", 20).set("layers", 2).run()) {
      model.save(file);
      scores = model.evaluate(DATA);
    }
  }

  private static Espalier with(UnaryOperator<Component> change) {
    return Espalier.builder()
        .plugin(() -> new ToyPlugin().components().stream().map(change).toList())
        .build();
  }

  private void rewrite(String key, String value) throws IOException {
    Safetensors contents = Safetensors.read(file);
    Map<String, String> metadata = new HashMap<>(contents.metadata());
    metadata.put(key, value);
    try (OutputStream out = Files.newOutputStream(file)) {
      new Safetensors(contents.arrays(), metadata).writeTo(out);
    }
  }

  @Test
  void laterDefaultsCannotChangeAStoredModel() throws IOException {
    Path copy = folder.resolve("copy");
    try (Model model =
        with(component -> component.withDefault("leak", "0.1").withDefault("hidden", "9"))
            .load(file)) {
      assertThat(model.evaluate(DATA)).isEqualTo(scores);
      model.save(copy);
    }
    assertThat(copy).hasSameBinaryContentAs(file);
    assertThat(Safetensors.read(file).metadata().toString()).doesNotContain("dev.espalier");
  }

  @Test
  void takesChangedOptionsThatFitItsWeights() {
    try (Model model = espalier().load(file, Map.of("leak", "0"))) {
      assertThat(model.evaluate(DATA)).isNotEqualTo(scores);
    }
    assertThatThrownBy(() -> espalier().load(file, Map.of("hidden", "2000000000")))
        .hasMessageContaining("but the file has [1, 4]");
    assertThatThrownBy(() -> espalier().load(file, Map.of("layers", "1")))
        .hasMessageContaining("no place for the weights [encoder.1.");
    assertThatThrownBy(() -> espalier().load(file, Map.of("inner", "x")))
        .hasMessageContaining("nothing in use");
  }

  @Test
  void refusesAFlippedBitInHeaderOrWeights() throws IOException {
    byte[] whole = Files.readAllBytes(file);
    for (int i = 0; i < whole.length; i += 3) {
      byte[] flipped = whole.clone();
      flipped[i] = (byte) (flipped[i] ^ (1 << (i % 8)));
      Files.write(file, flipped);
      assertThatThrownBy(() -> ModelInfo.read(file), "byte %d", i)
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith(file.toString());
    }
    assertThatThrownBy(() -> espalier().load(file)).hasMessageContaining("checksum");
  }

  @Test
  void refusesATruncatedFile() throws IOException {
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 1));
    assertThatThrownBy(() -> espalier().load(file)).hasMessageContaining("truncated");
  }

  @Test
  void refusesANewerFormat() throws IOException {
    rewrite("version", "3");
    assertThatThrownBy(() -> espalier().load(file)).hasMessageContainingAll("newer", "upgrade");
  }

  @Test
  void needsThePlugInsOfItsNetworkAndNoOthers() {
    Function<String, Espalier> without =
        name ->
            with(
                component ->
                    component.name().equals(name)
                        ? Component.of("other", Object.class, "")
                        : component);
    without.apply("numbers").load(file).close();
    assertThatThrownBy(() -> without.apply("leaky").load(file))
        .hasMessageContaining("'leaky', whose plug-in is absent");
    assertThatThrownBy(
            () ->
                with(component -> component.withOptions(ToyPlugin.SignTask.SignTaskOptions.class))
                    .load(file))
        .hasMessageContaining("options [leak], which the installed 'leaky' lacks");
  }

  @Test
  void aFailedWriteLeavesTheEarlierFileWhole() throws IOException {
    byte[] whole = Files.readAllBytes(file);
    AtomicFile.Contents fillsTheDisk =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> AtomicFile.write(file, fillsTheDisk))
        .hasMessageContaining("No space left");
    assertThat(file).hasBinaryContent(whole);
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void aWriteFollowsLinksAndClearsWhatAKilledOneLeft() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    Path leftover = Files.createFile(folder.resolve(".model.safetensors.999999999-ab.tmp"));
    AtomicFile.write(link, out -> out.write('x'));
    assertThat(file).hasContent("x");
    assertThat(leftover).doesNotExist();
  }

  @Test
  void answersEachInputBeforeTheNextArrives() throws Exception {
    ExecutorService reader = Executors.newSingleThreadExecutor();
    BlockingQueue<Prediction> answers = new LinkedBlockingQueue<>();
    try (Model model = espalier().load(file);
        PipedInputStream in = new PipedInputStream()) {
      Future<?> done;
      try (PipedOutputStream typed = new PipedOutputStream(in)) {
        done = reader.submit(() -> model.predict(Source.of("pipe", () -> in), answers::add));
        typed.write("0.5\n".getBytes(StandardCharsets.UTF_8));
        typed.flush();
        assertThat(answers.poll(30, TimeUnit.SECONDS)).isNotNull();
      }
      done.get();
    } finally {
      reader.shutdownNow();
    }
  }

  @Test
  void answersTheInputsBeforeABadOne() {
    List<Prediction> answers = new ArrayList<>();
    try (Model model = espalier().load(file)) {
      assertThatThrownBy(() -> model.predict(Source.ofText("in", "1\n2\nbad\n3\n"), answers::add))
          .hasMessage("a bad line");
    }
    assertThat(answers).hasSize(2);
  }
}

package dev.espalier.matrix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.primitives.Bytes;
import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.core.DivergenceException;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.pytorch.PyTorchImport;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every reader, as a function of bytes, with a file that it accepts. */
final class Readers {
  /** Its {@code use} reads bytes, and goes on to use what they hold. */
  record Reader(Supplier<byte[]> seed, Consumer<byte[]> use) {
    /** Returns whether the bytes were accepted. Anything but that or a clear refusal is thrown. */
    boolean attempt(byte[] bytes) {
      try {
        use.accept(bytes);
        return true;
      } catch (BadInputException | DivergenceException refusal) {
        assertThat(refusal).hasMessageContaining("; ");
        return false;
      }
    }
  }

  private static final List<String> OTHERS =
      List.of(
          "IDX",
          "PARSED_FOLDER",
          "TEXT_VECTORS",
          "BINARY_VECTORS",
          "STATE_DICT",
          "WORD_LIST",
          "VECTOR_ROWS",
          "MODEL_FILE",
          "MODEL_METADATA");

  private final Espalier espalier = Espalier.builder().runtime("simd").threads(1).build();
  private final Path folder;

  Readers(Path folder) {
    this.folder = folder;
  }

  static Stream<String> names() {
    return Stream.concat(Stream.of(Sample.values()).map(Sample::name), OTHERS.stream());
  }

  Reader get(String name) {
    return switch (name) {
      case "IDX" -> images();
      case "PARSED_FOLDER" -> parsedFolder();
      case "TEXT_VECTORS" -> vectors("v.txt", "2 2\ndull 0.1 -2e-1\n. . . 3 4\n".getBytes(UTF_8));
      case "BINARY_VECTORS" ->
          vectors("v.bin", "2 1\ndull \0\0\0?\nplot \0\0\0@\n".getBytes(UTF_8));
      case "STATE_DICT" ->
          new Reader(
              () -> stateDict(false),
              bytes -> PyTorchImport.of(write("state", bytes)).load(espalier).close());
      case "WORD_LIST" -> wordList();
      case "VECTOR_ROWS" -> vectorRows();
      case "MODEL_FILE" ->
          new Reader(
              () -> stored(Sample.CSV), bytes -> espalier.load(write("model", bytes)).close());
      case "MODEL_METADATA" -> metadata();
      default -> examples(Sample.valueOf(name));
    };
  }

  /** Predicts, scores and trains. */
  private Reader examples(Sample sample) {
    Model model = sample.training(espalier, sample.bytes()).run();
    return new Reader(
        sample::bytes,
        bytes -> {
          new Reader(
                  sample::bytes,
                  same ->
                      model
                          .predict(sample.source(same))
                          .forEach(
                              answer ->
                                  answer
                                      .drawing()
                                      .ifPresent(svg -> assertThat(svg.get()).contains("<svg"))))
              .attempt(bytes);
          model.evaluate(sample.source(bytes));
          sample.training(espalier, bytes).run().close();
        });
  }

  private Reader images() {
    byte[] images = {0, 0, 8, 3, 0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0, 2, 1, 2, 3, 4, 9, 8, 7, 6};
    byte[] labels = {0, 0, 8, 1, 0, 0, 0, 2, 0, 1};
    return new Reader(
        () -> Bytes.concat(images, labels),
        bytes -> {
          int cut = Math.max(0, bytes.length - labels.length);
          write("a-labels-idx1-ubyte", Arrays.copyOfRange(bytes, cut, bytes.length));
          train(
                  "classify",
                  "gru",
                  Source.of(write("a-images-idx3-ubyte", Arrays.copyOf(bytes, cut))))
              .run()
              .close();
        });
  }

  private Reader parsedFolder() {
    List<String> files =
        List.of(
            "a.toks", "b.toks", "a.parents", "b.parents", "a.cparents", "b.cparents", "label.txt");
    String seed =
        "a b\nc\n|d e f\ng h\n|2 0\n0\n|0 1 1\n2 0\n|3 3 0\n0\n|4 4 5 5 0\n3 3 0\n|yes\nno\n";
    return new Reader(
        () -> seed.getBytes(UTF_8),
        bytes -> {
          String[] texts = new String(bytes, UTF_8).split("\\|", files.size());
          Source parts =
              Source.of(
                  IntStream.range(0, texts.length)
                      .mapToObj(i -> Source.ofText(files.get(i), texts[i]))
                      .toList());
          train("pair", bytes.length % 2 == 0 ? "tree-lstm" : "child-sum-lstm", parts)
              .run()
              .close();
        });
  }

  private Reader vectors(String file, byte[] seed) {
    return new Reader(
        () -> seed,
        bytes ->
            Sample.CSV
                .training(espalier, Sample.CSV.bytes())
                .set("vectors", write(file, bytes))
                .run()
                .close());
  }

  private Reader wordList() {
    Path state = write("classifier", stateDict(true));
    return new Reader(
        () -> "{\"<unk>\": 0, \"a\": 2, \"é\": 1}".getBytes(UTF_8),
        bytes ->
            PyTorchImport.of(state)
                .vocabulary(Source.of(write("words.json", bytes)))
                .load(espalier)
                .close());
  }

  private Reader vectorRows() {
    Model model = PyTorchImport.of(write("state", stateDict(false))).load(espalier);
    return new Reader(
        () -> "1, 2\n-3e1 .5\n\n[[1, 2], [3, 4]]\n".getBytes(UTF_8),
        bytes -> model.predict(Source.of("rows", () -> new ByteArrayInputStream(bytes))));
  }

  /** A line for each sample's stored model: its options and tables, which get a right checksum. */
  private Reader metadata() {
    List<Sample> samples =
        List.of(
            Sample.CSV,
            Sample.TEXT,
            Sample.COLUMNS,
            Sample.CONLLU,
            Sample.PARALLEL,
            Sample.SERIES,
            Sample.SEQUENCES);
    List<Safetensors> files =
        samples.stream().map(sample -> Safetensors.read(write("model", stored(sample)))).toList();
    List<String> keys = List.of("options", "preparation");
    String seed =
        files.stream()
            .flatMap(file -> keys.stream().map(file.metadata()::get))
            .collect(Collectors.joining("\n"));
    return new Reader(
        () -> seed.getBytes(UTF_8),
        bytes -> {
          List<String> lines = new String(bytes, UTF_8).lines().toList();
          for (int i = 0; i < Math.min(lines.size(), 2 * files.size()); i++) {
            Map<String, String> metadata = new TreeMap<>(files.get(i / 2).metadata());
            if (!lines.get(i).equals(metadata.put(keys.get(i % 2), lines.get(i)))) {
              espalier.load(write("model", signed(files.get(i / 2).arrays(), metadata))).close();
            }
          }
        });
  }

  /** Sums as docs/model-file.md says. */
  private static byte[] signed(
      Map<String, Safetensors.Array> arrays, Map<String, String> metadata) {
    Hasher sum = Hashing.sha256().newHasher();
    Consumer<String> text = part -> sum.putLong(part.getBytes(UTF_8).length).putString(part, UTF_8);
    metadata.remove("checksum");
    metadata.forEach((key, value) -> Stream.of(key, value).forEach(text));
    arrays.forEach(
        (name, array) -> {
          Stream.of(name, array.type(), array.shape().toString()).forEach(text);
          sum.putLong(array.bytes().remaining()).putBytes(array.bytes());
        });
    metadata.put("checksum", "sha256:" + sum.hash());
    return bytes(new Safetensors(arrays, metadata));
  }

  private static byte[] stateDict(boolean classifier) {
    Map<String, Safetensors.Array> arrays = new HashMap<>();
    arrays.put("weight_ih_l0", Safetensors.Array.of(new double[6], 3, 2));
    arrays.put("weight_hh_l0", Safetensors.Array.of(new double[3], 3, 1));
    arrays.put("bias_ih_l0", Safetensors.Array.of(new double[3], 3));
    if (classifier) {
      arrays.put("embedding.weight", Safetensors.Array.of(new double[6], 3, 2));
      arrays.put("head.weight", Safetensors.Array.of(new double[2], 2, 1));
    }
    return bytes(new Safetensors(arrays, Map.of()));
  }

  private Training train(String task, String model, Source source) {
    return espalier
        .train(task, model)
        .on(source)
        .set("hidden", 4)
        .set("epochs", 1)
        .set("dev-share", 0);
  }

  private byte[] stored(Sample sample) {
    Path file = folder.resolve("stored");
    sample.training(espalier, sample.bytes()).saveTo(file).run().close();
    return bytes(Safetensors.read(file));
  }

  private static byte[] bytes(Safetensors contents) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      contents.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private Path write(String name, byte[] bytes) {
    try {
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

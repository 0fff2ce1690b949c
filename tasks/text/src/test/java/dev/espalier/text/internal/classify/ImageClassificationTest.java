package dev.espalier.text.internal.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import dev.espalier.text.Samples;
import dev.espalier.text.internal.images.Image;
import dev.espalier.toolkit.internal.heads.Labelled;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImageClassificationTest {
  private static final int COUNT = 60;
  private static final List<String> ANSWERS =
      IntStream.range(0, COUNT).mapToObj(i -> "" + label(i)).toList();

  @TempDir Path folder;

  private static int label(int image) {
    return 100 * (image % 3);
  }

  private Path idx(String name, IntUnaryOperator values, int... sizes) throws IOException {
    int length = Arrays.stream(sizes).reduce(1, (a, b) -> a * b);
    ByteBuffer bytes =
        ByteBuffer.allocate(4 + 4 * sizes.length + length).putInt(0x800 + sizes.length);
    Arrays.stream(sizes).forEach(bytes::putInt);
    IntStream.range(0, length).forEach(i -> bytes.put((byte) values.applyAsInt(i)));
    Path file = folder.resolve(name);
    try (OutputStream plain = Files.newOutputStream(file);
        OutputStream out = name.endsWith(".gz") ? new GZIPOutputStream(plain) : plain) {
      out.write(bytes.array());
    }
    return file;
  }

  /** The place of its one bright pixel tells an image's label. */
  private Source images(String name) throws IOException {
    return Source.of(idx(name, i -> i % 6 == i / 6 % 3 ? 255 : 0, COUNT, 2, 3));
  }

  private Path labels(String name, int count) throws IOException {
    return idx(name, ImageClassificationTest::label, count);
  }

  private Training training() throws IOException {
    labels("train-labels-idx1-ubyte.gz", COUNT);
    return Samples.small("classify", "gru")
        .on(images("train-images-idx3-ubyte"))
        .set("train.batch", 8);
  }

  private static List<String> predict(Model model, Source images) {
    List<String> answers = new ArrayList<>();
    model.predict(images, answer -> answers.add(answer.text()));
    return answers;
  }

  @Test
  void aStoredModelOfPermutedPixelsPredictsWithoutLabels() throws IOException {
    Path file = folder.resolve("model");
    training().set("permutation", 7).saveTo(file).run().close();

    try (Model loaded =
        Espalier.builder().threads(1).build().load(file, Map.of("permutation", "8"))) {
      assertThat(predict(loaded, images("new.gz"))).isEqualTo(ANSWERS);
    }
  }

  @Test
  void namedLabelsServeOnlyTheirOwnImages() throws IOException {
    String pair = "a.idx=" + labels("digits.idx", COUNT);
    try (Model model = training().set("pixels-per-step", 3).set("label-files", pair).run()) {
      assertThat(model.evaluate(images("a.idx")).get("accuracy")).isEqualTo(1);
      assertThatThrownBy(() -> model.evaluate(images("b.idx")))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("b.idx: found no file of labels");
      assertThatThrownBy(() -> model.predict("a text"))
          .hasMessageStartingWith("the input:1: the model is for images");
    }
  }

  @Test
  void refusesFilesThatDoNotMatch() throws IOException {
    labels("few-labels", COUNT - 1);
    labels("tall-labels", 1);
    Files.writeString(folder.resolve("text-labels"), "0\n1\n");

    assertRefused(
        training().test(images("few-images")), "few-labels: it holds 59 labels for the 60 images");
    assertRefused(
        training().test(images("text-images")), "text-labels: it does not start as an IDX file");
    assertRefused(
        training().test(Source.of(labels("digits", 1))), "digits: it holds labels, not images");
    assertRefused(
        training().test(Source.of(idx("tall-images", i -> 0, 1, 3, 2))),
        "tall-images: its images are 3 x 2 pixels, but those of training are 2 x 3");
  }

  @Test
  void refusesOptionsThatDoNotFit() throws IOException {
    assertRefused(training().set("pixels-per-step", 4), "a divisor of 6");
    assertRefused(training().set("label-files", "digits.idx"), "give IMAGES=LABELS");
  }

  private static void assertRefused(Training training, String message) {
    assertThatThrownBy(training::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void readsMnist() {
    Task<Labelled> task = Classifiers.unbuilt(Map.of());
    try (Stream<Labelled> read =
        task.read(Samples.shared("mnist/t10k-images-idx3-ubyte.gz"), Task.Purpose.LABELLED)) {
      List<Image> digits = SingleModalityNetwork.all(Image.class, read.toList());

      assertThat(digits).hasSize(10_000).allMatch(digit -> digit.shape().equals(List.of(28, 28)));
      assertThat(digits.subList(0, 5)).map(Image::label).containsExactly("7", "2", "1", "0", "4");
    }
  }
}

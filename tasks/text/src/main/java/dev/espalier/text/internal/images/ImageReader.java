package dev.espalier.text.internal.images;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.Idx;
import dev.espalier.formats.Lines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the images of an IDX file, with the labels that another one holds. */
public final class ImageReader {
  private static final Logger log = LoggerFactory.getLogger(ImageReader.class);
  private static final Pattern LAST_IMAGES = Pattern.compile("images(?!.*images)");

  private final Idx images;
  private final @Nullable Idx labels;
  private int number;

  private ImageReader(Idx images, @Nullable Idx labels) {
    this.images = images;
    this.labels = labels;
  }

  public static Stream<Image> read(Idx images, ImageOptions options, Task.Purpose purpose) {
    if (images.shape().isEmpty()) {
      throw BadInputException.in(
          images.name(), "it holds labels, not images", "name the file of images");
    }
    if (purpose == Task.Purpose.UNLABELLED) {
      return Lines.until(new ImageReader(images, null)::next);
    }
    Idx labels = Idx.open(Source.of(labelsOf(images.name(), options.labelFiles())));
    if (!labels.shape().isEmpty() || labels.count() != images.count()) {
      labels.close();
      throw BadInputException.in(
          labels.name(),
          "it holds "
              + (labels.shape().isEmpty() ? labels.count() + " labels" : "no labels")
              + " for the "
              + images.count()
              + " images of "
              + images.name(),
          "name their labels with label-files");
    }
    log.info("{}: images, with labels from {}", images.name(), labels.name());
    return Lines.until(new ImageReader(images, labels)::next).onClose(labels::close);
  }

  /** The option pairs files, since a model stores it and may be scored on other images. */
  private static Path labelsOf(String name, String pairs) {
    Path images = path(name);
    for (String pair : pairs.isEmpty() ? new String[0] : pairs.split(",", -1)) {
      String[] files = pair.split("=", -1);
      if (files.length != 2 || files[0].isBlank() || files[1].isBlank()) {
        throw new BadInputException(
            "label-files cannot be '"
                + pairs
                + "'; give IMAGES=LABELS, with commas between such pairs");
      }
      if (images.toAbsolutePath().normalize().endsWith(path(files[0].strip()).normalize())) {
        return path(files[1].strip());
      }
    }
    String own = String.valueOf(images.getFileName());
    String usual =
        LAST_IMAGES
            .matcher(own)
            .replaceFirst("labels")
            .replaceFirst("idx\\d", "idx1")
            .replaceFirst("\\.gz$", "");
    return Stream.of(usual, usual + ".gz")
        .filter(unused -> own.contains("images"))
        .map(images::resolveSibling)
        .filter(Files::exists)
        .findFirst()
        .orElseThrow(
            () ->
                BadInputException.in(
                    name,
                    "found no file of labels beside it",
                    "name the two as in train-images-idx3-ubyte and train-labels-idx1-ubyte, or set label-files to "
                        + own
                        + "=LABELS"));
  }

  private static Path path(String name) {
    return Source.path(name, "name an IDX file");
  }

  private @Nullable Image next() {
    byte[] pixels = images.next();
    byte[] label = labels == null ? null : labels.next();
    return pixels == null
        ? null
        : new Image(
            images.name(),
            ++number,
            images.shape(),
            pixels,
            label == null ? "" : String.valueOf(Byte.toUnsignedInt(label[0])));
  }
}

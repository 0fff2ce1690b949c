package dev.espalier.text.internal.images;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Distillation.Lesson;
import dev.espalier.toolkit.internal.heads.Labelled;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * An image to classify.
 *
 * @param number its place in its file, from 1
 * @param pixels unsigned, row by row
 */
@SuppressWarnings("ArrayRecordComponent") // Images are never compared, and are many.
public record Image(
    String file,
    int number,
    List<Integer> shape,
    byte[] pixels,
    String label,
    Optional<Lesson> lesson)
    implements Labelled {
  Image(String file, int number, List<Integer> shape, byte[] pixels, String label) {
    this(file, number, shape, pixels, label, Optional.empty());
  }

  public Image taught(Lesson given) {
    return new Image(file, number, shape, pixels, label, Optional.of(given));
  }

  /** From 0 to 255. */
  int pixel(int place) {
    return Byte.toUnsignedInt(pixels[place]);
  }

  /** As "28 x 28". */
  String size() {
    return shape.stream().map(String::valueOf).collect(Collectors.joining(" x "));
  }

  @Override
  public String shown() {
    return "image " + number;
  }

  @Override
  public BadInputException error(String cause, String remedy) {
    return BadInputException.in(file, cause, remedy);
  }
}

package dev.espalier.text.internal.images;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Packing;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.task.Preparation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Turns images into sequences of standardised pixels, in an order that the model file keeps. */
public final class PixelSteps {
  private static final String SIZE = "image-size";
  private static final String ORDER = "pixel-order";
  private static final String MOMENTS = "pixel-moments";

  private final String size;
  private final int[] order;
  private final double mean;
  private final double deviation;
  private final int width;

  PixelSteps(ImageOptions options, Preparation preparation) {
    size = preparation.table(SIZE).get(0);
    order = preparation.table(ORDER).stream().mapToInt(Integer::parseInt).toArray();
    mean = Double.parseDouble(preparation.table(MOMENTS).get(0));
    deviation = Double.parseDouble(preparation.table(MOMENTS).get(1));
    width = options.pixelsPerStep();
    if (order.length % width != 0) {
      throw new BadInputException(
          "images of "
              + size
              + " pixels do not come out in steps of "
              + width
              + "; set pixels-per-step to a divisor of "
              + order.length);
    }
  }

  public static boolean isPrepared(Preparation preparation) {
    return preparation.tables().containsKey(ORDER);
  }

  public static Map<String, List<String>> prepare(List<Image> training, ImageOptions options) {
    Image first = training.get(0);
    training.forEach(image -> requireSize(image, first.size()));
    List<String> order =
        new ArrayList<>(
            IntStream.range(0, first.pixels().length).mapToObj(String::valueOf).toList());
    if (options.permutation() != 0) {
      Collections.shuffle(order, new Random(options.permutation()));
    }
    double mean = pixels(training).average().orElseThrow();
    double variance =
        pixels(training)
            .mapToDouble(pixel -> (pixel - mean) * (pixel - mean))
            .average()
            .orElseThrow();
    List<String> moments =
        List.of(String.valueOf(mean), String.valueOf(variance > 0 ? Math.sqrt(variance) : 1));
    return Map.of(SIZE, List.of(first.size()), ORDER, order, MOMENTS, moments);
  }

  /** Keeps the size, order and scale that an earlier model's weights are for. */
  public static Preparation extend(Preparation earlier, Preparation fresh) {
    return fresh.keeping(earlier, SIZE, ORDER, MOMENTS);
  }

  private static IntStream pixels(List<Image> images) {
    return images.stream()
        .flatMapToInt(image -> IntStream.range(0, image.pixels().length).map(image::pixel));
  }

  private static void requireSize(Image image, String size) {
    if (!image.size().equals(size)) {
      throw image.error(
          "its images are " + image.size() + " pixels, but those of training are " + size,
          "give images of one size");
    }
  }

  void check(Image image) {
    requireSize(image, size);
  }

  /** The pixels in a step. */
  int width() {
    return width;
  }

  Sequences of(List<Image> batch, Scope scope) {
    batch.forEach(this::check);
    double[] values =
        batch.stream()
            .flatMapToInt(image -> Arrays.stream(order).map(image::pixel))
            .mapToDouble(pixel -> (pixel - mean) / deviation)
            .toArray();
    Packing packing = Packing.of(batch.stream().mapToInt(image -> order.length / width).toArray());
    return new Sequences(scope.constant(packing.rows(), width, values), packing);
  }
}

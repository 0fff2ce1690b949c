package dev.espalier.matrix;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.stack;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Installed;
import dev.espalier.testkit.Plain;
import dev.espalier.testkit.SharedData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A stack of cells with the weights, inputs and results of another implementation. */
final class ReferenceCase {
  private static final double TOLERANCE = 1e-4;
  private static final String GRADIENT = "grad.";

  private final String cell;
  private final Safetensors weights;
  private final Safetensors expected;
  private final Packing packing;
  private final Shape shape;
  private final int layers;
  private final int directions;
  private final List<Layout.Place> places = new ArrayList<>();

  /** The name gives the cell, then the layers and directions if more than one: gru-2-bi. */
  ReferenceCase(String name) {
    weights = Safetensors.read(SharedData.path("reference/" + name + ".weights.safetensors"));
    expected = Safetensors.read(SharedData.path("reference/" + name + ".case.safetensors"));
    cell = name.replaceFirst("-.*", "");
    layers = name.contains("-2") ? 2 : 1;
    directions = name.endsWith("-bi") ? 2 : 1;
    packing =
        Packing.of(Arrays.stream(values("lengths")).mapToInt(length -> (int) length).toArray());
    shape = new Shape(width("input"), width("output") / directions);
    for (int layer = 0; layer < layers; layer++) {
      for (int direction = 0; direction < directions; direction++) {
        int input = layer == 0 ? shape.input() : width("output");
        places.addAll(
            Layout.of(cell, layer, new Shape(input, shape.hidden(), direction, directions)));
      }
    }
  }

  void check(TensorRuntime runtime, Map<String, String> options) {
    Map<String, String> settings = new HashMap<>(options);
    settings.put("stack.layers", Integer.toString(layers));
    settings.put("stack.bidirectional", Boolean.toString(directions == 2));
    try (Harness<Encoder> harness =
        Harness.on(
            runtime,
            1,
            parameters ->
                Installed.components(cell, parameters, settings)
                    .create(Encoder.class, cell, "", shape))) {
      load(harness);
      Tensor padded =
          harness.variable("input", values("input").length / shape.input(), shape.input());
      harness.set("input", values("input"));
      Function<Encoder, Encoding> encode =
          encoder -> encoder.encode(new Sequences(padded.gather(paddedRows()), packing));
      harness.infer((encoder, scope) -> checkResults(encode.apply(encoder), padded.rows()));
      checkGradients(
          harness.gradients(
              (encoder, scope) -> {
                Tensor upstream =
                    scope.constant(padded.rows(), encoder.width(), values("upstream"));
                return encode.apply(encoder).tokens().times(upstream.gather(paddedRows())).sum();
              }));
    }
  }

  private void load(Harness<Encoder> harness) {
    Map<String, double[]> loaded = new HashMap<>();
    for (Layout.Place place : places) {
      double[] array = weights.get(place.array()).values();
      loaded.merge(
          place.path(), place.elements().stream().mapToDouble(i -> array[i]).toArray(), Plain::add);
    }
    assertThat(loaded).containsOnlyKeys(harness.paths());
    loaded.forEach(harness::set);
  }

  private Encoding checkResults(Encoding encoding, int paddedSize) {
    assertMatches("output", encoding.tokens().gather(Links.grouping(paddedRows(), paddedSize)));
    List<String> states = Stream.of("h_n", "c_n").filter(expected.arrays()::containsKey).toList();
    List<Tensor> carry = encoding.carry().parts();
    assertThat(carry).hasSize(layers * directions * states.size());
    for (String state : states) {
      List<Tensor> own =
          IntStream.range(0, layers * directions)
              .mapToObj(i -> carry.get(i * states.size() + states.indexOf(state)))
              .toList();
      // PyTorch stacks a layer's directions, and the sru package joins them side by side.
      int joined = width(state) / shape.hidden();
      assertMatches(
          state,
          stack(
              IntStream.range(0, own.size() / joined)
                  .mapToObj(i -> concat(own.subList(i * joined, (i + 1) * joined)))
                  .toList()));
    }
    return encoding;
  }

  private void checkGradients(Map<String, double[]> gradients) {
    Map<String, double[]> arrays =
        new HashMap<>(Map.of(GRADIENT + "input", gradients.get("input")));
    for (Layout.Place place : places) {
      double[] array =
          arrays.computeIfAbsent(
              GRADIENT + place.array(), name -> new double[expected.get(name).size()]);
      for (int i = 0; i < place.elements().size(); i++) {
        array[place.elements().get(i)] = gradients.get(place.path())[i];
      }
    }
    assertThat(arrays)
        .containsOnlyKeys(
            expected.arrays().keySet().stream().filter(name -> name.startsWith(GRADIENT)).toList());
    arrays.forEach((name, actual) -> Plain.assertClose(name, actual, values(name), TOLERANCE));
  }

  private void assertMatches(String name, Tensor actual) {
    Plain.assertClose(name, actual.values(), values(name), TOLERANCE);
  }

  /** For each packed row, its row in an array of [time, batch, width]. */
  private int[] paddedRows() {
    int[] owners = packing.owners();
    return IntStream.range(0, packing.rows())
        .map(row -> (row - packing.start(owners[row])) * packing.sequences() + owners[row])
        .toArray();
  }

  private double[] values(String name) {
    return expected.get(name).values();
  }

  private int width(String name) {
    return expected.get(name).shape().get(2);
  }
}

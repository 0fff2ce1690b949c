package dev.espalier.cells.trellis;

import static dev.espalier.api.Tensors.abs;
import static dev.espalier.api.Tensors.sign;
import static dev.espalier.api.Tensors.stack;
import static dev.espalier.testkit.Plain.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.testkit.EncoderSuite;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrellisTest {
  private static final Shape SHAPE = new Shape(3, 8);
  private static final double[][] TEXT = Plain.random(6, SHAPE.input(), 1);

  @Nested
  class Usual extends EncoderSuite {
    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      return new Trellis(parameters, shape, options(3, "1,3", History.Kind.EXACT, 0, 0));
    }

    @Test
    void followsThePaper() {
      assertComputes((weights, x) -> new Transcription(weights, 1, 3, 1).read(x));
    }
  }

  @Test
  void repackagingPadsEveryLevelWithTheLastTopState() {
    double[][][] windows = {
      Arrays.copyOf(TEXT, 2), Arrays.copyOfRange(TEXT, 2, 3), Arrays.copyOfRange(TEXT, 3, 6)
    };
    try (Harness<Trellis> harness = exact(options(3, "2,1", History.Kind.REPACKAGED, 0, 0))) {
      Transcription paper = new Transcription(harness, 2, 1, 2);
      double[] expected =
          Stream.of(windows)
              .flatMapToDouble(w -> Arrays.stream(Plain.concat(paper.read(w))))
              .toArray();
      assertClose("the outputs", Plain.concat(read(harness, windows)), expected, 1e-10);
    }
  }

  @Test
  void repackagingKeepsSequencesApart() {
    try (Harness<Trellis> harness = exact(options(2, "2", History.Kind.REPACKAGED, 0, 0))) {
      double[][] last = Arrays.copyOfRange(TEXT, 3, 6);
      double[] together =
          harness.infer(
              (trellis, scope) -> {
                Sequences both = new Sequences(Plain.tensor(scope, TEXT), Packing.of(3, 3));
                State carry = trellis.encode(both).carry();
                return trellis.encode(both.continuing(carry)).tokens().rows(3, 6).values();
              });
      double[] alone = Plain.concat(Arrays.copyOfRange(read(harness, last, last), 3, 6));
      assertClose("the second sequence", together, alone, 1e-10);
    }
  }

  @Test
  void supervisesLevelsCountedDownFromTheTop() {
    try (Harness<Trellis> harness = exact(options(5, "1", History.Kind.EXACT, 0, 2))) {
      double top = sumOfLevel(harness, 5);
      double lower = sumOfLevel(harness, 3) + sumOfLevel(harness, 1);
      double training = harness.train(1, (trellis, scope) -> loss(trellis, scope).value());
      double outside = harness.infer((trellis, scope) -> loss(trellis, scope).value());
      assertThat(training).isCloseTo(top + 0.3 * lower, within(1e-10));
      assertThat(outside).isCloseTo(top, within(1e-10));
    }
  }

  @Test
  void aSequenceKeepsOneMaskAcrossTimeAndDepth() {
    try (Harness<Trellis> harness = exact(options(2, "1", History.Kind.EXACT, 0.5, 1))) {
      List<double[]> rows =
          harness.train(
              1,
              (trellis, scope) -> {
                Encoding top = trellis.encode(text(scope, TEXT));
                Tensor lower = top.auxiliary().get(0).encoding().tokens();
                return List.of(Plain.rows(sign(abs(stack(List.of(top.tokens(), lower))))));
              });
      assertThat(rows.get(0)).contains(0, 1);
      assertThat(rows).allSatisfy(row -> assertThat(row).isEqualTo(rows.get(0)));
    }
  }

  @Test
  void weightDropoutLeavesDroppedWeightsWithoutGradient() {
    TrellisOptions options = new TrellisOptions(3, "1", 0, History.Kind.EXACT, 0, 0.5, false, 0, 0);
    try (Harness<Trellis> harness = exact(options)) {
      Map<String, double[]> gradients = harness.gradients(TrellisTest::loss);
      double[] state = gradients.get("state.weight");
      double dropped = Arrays.stream(state).filter(slope -> slope == 0).count();
      assertThat(dropped / state.length).isBetween(0.4, 0.6);
      assertThat(gradients.get("input.weight")).doesNotContain(0);
    }
  }

  @Test
  void gradientsPassThroughDropoutRepackagingAndAuxiliaryLosses() {
    TrellisOptions options =
        new TrellisOptions(2, "1,2", 2, History.Kind.REPACKAGED, 0.2, 0.2, true, 1, 0.3);
    try (Harness<Trellis> harness = exact(options)) {
      harness.checkGradients(
          (trellis, scope) -> {
            Sequences text = text(scope, TEXT);
            Sequences again = text.continuing(trellis.encode(text).carry());
            return trellis.encode(again).loss(encoding -> encoding.tokens().sum());
          });
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0", "1,", "1;2", "-1", "1.5", "99999999999"})
  void refusesBadDilations(String dilations) {
    assertThatThrownBy(() -> options(1, dilations, History.Kind.EXACT, 0, 0).dilationByLevel())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("'" + dilations + "'");
  }

  @Test
  void refusesMoreOutputsThanChannels() {
    TrellisOptions options = new TrellisOptions(1, "1", 9, History.Kind.EXACT, 0, 0, false, 0, 0);
    assertThatThrownBy(() -> options.width(SHAPE))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("only 8");
  }

  /** The outputs on the windows of one text, each of which goes on from the one before. */
  static double[][] read(Harness<Trellis> harness, double[][]... windows) {
    return harness.infer(
        (trellis, scope) -> {
          List<Tensor> outputs = new ArrayList<>();
          Optional<State> carry = Optional.empty();
          for (double[][] window : windows) {
            Sequences input = text(scope, window);
            Encoding encoding = trellis.encode(carry.map(input::continuing).orElse(input));
            outputs.add(encoding.tokens());
            carry = Optional.of(encoding.carry());
          }
          return Plain.rows(stack(outputs));
        });
  }

  private static double sumOfLevel(Harness<Trellis> harness, int level) {
    int[] dilations = IntStream.generate(() -> 1).limit(level).toArray();
    return Arrays.stream(Plain.concat(new Transcription(harness, dilations).read(TEXT))).sum();
  }

  private static Tensor loss(Trellis trellis, Scope scope) {
    return trellis.encode(text(scope, TEXT)).loss(encoding -> encoding.tokens().sum());
  }

  private static Sequences text(Scope scope, double[][] rows) {
    return new Sequences(Plain.tensor(scope, rows), Packing.of(rows.length));
  }

  private static Harness<Trellis> exact(TrellisOptions options) {
    return Harness.exact(parameters -> new Trellis(parameters, SHAPE, options)).randomise(1);
  }

  private static TrellisOptions options(
      int levels, String dilations, History.Kind history, double dropout, int auxiliaryEvery) {
    return new TrellisOptions(levels, dilations, 0, history, dropout, 0, true, auxiliaryEvery, 0.3);
  }
}

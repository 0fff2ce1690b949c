package dev.espalier.testkit;

import static dev.espalier.testkit.EncoderFixture.ALL;
import static dev.espalier.testkit.EncoderFixture.LONGEST;
import static dev.espalier.testkit.EncoderFixture.PACKING;
import static dev.espalier.testkit.Equivalence.ROUNDING;
import static dev.espalier.testkit.Equivalence.assertGradients;
import static dev.espalier.testkit.Plain.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.api.runtime.Threads;
import dev.espalier.layers.RunningEncoder;
import dev.espalier.simd.SimdRuntime;
import dev.espalier.testkit.internal.results.Concurrently;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;

/**
 * What every {@link Encoder} must do. Extend it and implement {@link #encoder}; for several
 * variants, extend it in several {@code @Nested} classes.
 *
 * <p>An encoder that asks for trees gets random ones. Checks of what an encoder does not declare,
 * such as causality, are left out.
 */
public abstract class EncoderSuite {
  private static final int CHAIN = 5000;

  protected abstract Encoder encoder(Parameters parameters, Shape shape);

  /** The widths differ, so that confusing them fails. */
  protected Shape shape() {
    return new Shape(5, 6);
  }

  /**
   * Asserts that the encoder's tokens equal those of a second implementation, in 64 bits.
   *
   * @param transcription maps the parameters and a sequence's inputs to its outputs, a row each
   */
  protected final void assertComputes(
      BiFunction<Harness<?>, double[][], double[][]> transcription) {
    try (Harness<EncoderFixture> harness = exact()) {
      double[][] inputs =
          harness.infer((f, scope) -> Plain.rows(f.batch(List.of(LONGEST)).tokens()));
      double[] outputs =
          harness.infer(
              (f, scope) -> f.encoder.encode(f.batch(List.of(LONGEST))).tokens().values());
      assertClose(
          "the outputs", outputs, Plain.concat(transcription.apply(harness, inputs)), 1e-10);
    }
  }

  @Test
  protected void resultsHaveTheDeclaredShapes() {
    try (Harness<EncoderFixture> harness = simd()) {
      harness.infer(EncoderSuite::checkShapes);
    }
  }

  @Test
  protected void gradientsMatchFiniteDifferences() {
    try (Harness<EncoderFixture> harness = exact()) {
      harness.checkGradients((fixture, scope) -> fixture.results());
    }
  }

  @Test
  protected void aSequenceGivesTheSameAloneAndInAnyBatch() {
    try (Harness<EncoderFixture> harness = simd()) {
      ALL.forEach(sequence -> checkBatching(harness, sequence, ALL));
      checkBatching(harness, 0, List.of(LONGEST, 0));
    }
  }

  @Test
  protected void theRuntimesAgree() {
    try (Harness<EncoderFixture> fast = simd();
        Harness<EncoderFixture> exact = exact()) {
      assertClose("the results on simd", results(fast), results(exact), ROUNDING);
      assertGradients("on simd", gradients(fast), gradients(exact), 10 * ROUNDING);
    }
  }

  @Test
  protected void oneSeedGivesTheSameBits() {
    try (Harness<EncoderFixture> first = simd();
        Harness<EncoderFixture> second = simd()) {
      assertClose("the results of a second model", results(second), results(first), 0);
      assertClose("the results of a second run", results(first), results(second), 0);
      assertGradients("in a second model", gradients(second), gradients(first), 0);
    }
  }

  @Test
  protected void theParametersAreAllThatNeedsSaving() {
    try (Harness<EncoderFixture> saved = simd();
        Harness<EncoderFixture> loaded =
            Harness.on(new SimdRuntime(new Threads(1)), 2, this::fixture)) {
      saved.paths().forEach(path -> loaded.set(path, saved.vector(path)));
      assertClose("the results after loading", results(loaded), results(saved), 0);
    }
  }

  @Test
  protected void threadsSharingAModelGetTheSerialResults() throws InterruptedException {
    try (Harness<EncoderFixture> harness = simd()) {
      List<Runnable> callers = new ArrayList<>();
      for (int sequence : ALL) {
        Supplier<double[]> call =
            () ->
                harness.infer(
                    (fixture, scope) -> fixture.results(sequence, List.of(sequence)).values());
        double[] serial = call.get();
        callers.add(
            () ->
                Stream.generate(call)
                    .limit(10)
                    .forEach(
                        shared -> assertClose("the results of a shared model", shared, serial, 0)));
      }
      Concurrently.run(callers);
    }
  }

  @TestFactory
  protected Stream<DynamicTest> noOutputDependsOnALaterToken() {
    return onlyIf(fixture -> fixture.encoder.causal(), "if causal", this::checkCausality);
  }

  /** An encoder without a carry is continued as a feed does it, by a {@link RunningEncoder}. */
  @TestFactory
  protected Stream<DynamicTest> theCarryContinuesASequence() {
    Predicate<EncoderFixture> causal = f -> f.encoder.causal();
    Predicate<EncoderFixture> carries = f -> f.encoder.encode(f.batch(ALL)).carry().size() > 0;
    Predicate<EncoderFixture> plain = f -> f.encoder.structure() == Encoder.Structure.NONE;
    return Stream.concat(
        onlyIf(causal.and(carries), "if causal, with a carry", () -> checkPieces(false)),
        onlyIf(
            causal.and(carries.negate()).and(plain),
            "if causal, without a carry",
            () -> checkPieces(true)));
  }

  @TestFactory
  protected Stream<DynamicTest> aDeepTreeNeedsNoDeepStack() {
    Set<Encoder.Structure> given = Set.of(Encoder.Structure.BINARY, Encoder.Structure.ANY);
    return onlyIf(
        fixture -> given.contains(fixture.encoder.structure()),
        "if it follows trees",
        this::checkChain);
  }

  private Harness<EncoderFixture> simd() {
    return Harness.simd(this::fixture).randomise(1);
  }

  private Harness<EncoderFixture> exact() {
    return Harness.exact(this::fixture).randomise(1);
  }

  private EncoderFixture fixture(Parameters parameters) {
    return new EncoderFixture(parameters, shape(), encoder(parameters, shape()));
  }

  private Stream<DynamicTest> onlyIf(
      Predicate<EncoderFixture> applies, String name, Executable check) {
    try (Harness<EncoderFixture> harness = simd()) {
      boolean wanted = harness.infer((fixture, scope) -> applies.test(fixture));
      return wanted ? Stream.of(dynamicTest(name, check)) : Stream.empty();
    }
  }

  private static Encoding checkShapes(EncoderFixture fixture, Scope scope) {
    Sequences batch = fixture.batch(ALL);
    Encoding encoding = fixture.encoder.encode(batch);
    int width = fixture.encoder.width();
    assertShape("the tokens", encoding.tokens(), PACKING.rows(), width);
    assertShape("the summary", encoding.summary(), ALL.size(), width);
    encoding
        .carry()
        .parts()
        .forEach(part -> assertShape("the carry", part, ALL.size(), part.columns()));
    encoding
        .nodes()
        .ifPresent(nodes -> assertShape("the nodes", nodes, batch.forest().rows(), width));
    if (!encoding.induced().isEmpty()) {
      assertThat(encoding.induced().stream().map(Tree::words))
          .as("the words of the induced trees")
          .isEqualTo(ALL.stream().map(PACKING::length).toList());
    }
    return encoding;
  }

  static void checkBatching(Harness<EncoderFixture> harness, int sequence, List<Integer> batch) {
    Equivalence.check(
        "of sequence " + sequence + " in the batch " + batch,
        harness,
        (fixture, scope) -> fixture.results(sequence, batch),
        (fixture, scope) -> fixture.results(sequence, List.of(sequence)));
  }

  private void checkCausality() {
    try (Harness<EncoderFixture> harness = simd()) {
      int start = PACKING.start(LONGEST);
      double[][] tokens = harness.matrix(EncoderFixture.TOKENS);
      for (int changed = PACKING.length(LONGEST) - 1; changed > 0; changed--) {
        int row = start + changed;
        BiFunction<EncoderFixture, Scope, double[]> earlier =
            (f, scope) -> f.encoder.encode(f.batch(ALL)).tokens().rows(start, row).values();
        double[] before = harness.infer(earlier);
        tokens[row] = Plain.map(tokens[row], value -> 1 - 3 * value);
        harness.set(EncoderFixture.TOKENS, Plain.concat(tokens));
        assertClose(
            "the outputs before a changed token", harness.infer(earlier), before, ROUNDING / 100);
      }
    }
  }

  /** Feeds two sequences in pieces of different lengths, each piece in a scope of its own. */
  private void checkPieces(boolean withSummaries) {
    try (Harness<EncoderFixture> harness = simd()) {
      double[][] whole =
          harness.infer((f, scope) -> Plain.rows(f.encoder.encode(f.batch(ALL)).tokens()));
      double[] summaries =
          harness.infer(
              (f, scope) -> f.encoder.encode(f.batch(ALL)).summary().gather(0, LONGEST).values());
      RunningEncoder running = new RunningEncoder(harness.model().encoder);
      int[] next = {PACKING.start(0), PACKING.start(LONGEST)};
      double[] latest = {};
      for (Packing piece : List.of(Packing.of(1, 2), Packing.of(1, 1), Packing.of(1, 2))) {
        int[] rows = Arrays.stream(piece.owners()).map(sequence -> next[sequence]++).toArray();
        double[] expected =
            Plain.concat(Arrays.stream(rows).mapToObj(row -> whole[row]).toArray(double[][]::new));
        latest =
            harness.infer(
                (f, scope) -> {
                  Encoding encoding = running.next(f.input(rows, piece));
                  assertClose(
                      "the outputs of a continued sequence",
                      encoding.tokens().values(),
                      expected,
                      ROUNDING);
                  return encoding.summary().values();
                });
      }
      if (withSummaries) {
        assertClose("the summary of a continued sequence", latest, summaries, ROUNDING);
      }
    }
  }

  private void checkChain() throws InterruptedException {
    try (Harness<EncoderFixture> harness = simd()) {
      BiFunction<EncoderFixture, Scope, Tensor> root =
          (fixture, scope) -> {
            Sequences words = fixture.input(new int[CHAIN], Packing.of(CHAIN));
            return fixture
                .encoder
                .encode(words.withTrees(List.of(RandomTrees.chain(CHAIN))))
                .summary();
          };
      Concurrently.onSmallStack(() -> harness.gradients(root));
    }
  }

  private static double[] results(Harness<EncoderFixture> harness) {
    return harness.infer((fixture, scope) -> fixture.results().values());
  }

  private static Map<String, double[]> gradients(Harness<EncoderFixture> harness) {
    return harness.gradients((fixture, scope) -> fixture.results());
  }

  private static void assertShape(String what, Tensor tensor, int rows, int columns) {
    assertThat(List.of(tensor.rows(), tensor.columns()))
        .as("the shape of " + what)
        .isEqualTo(List.of(rows, columns));
  }
}

package dev.espalier.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.Cell;
import dev.espalier.api.Children;
import dev.espalier.api.Composer;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;

/** Each check fails on a component with the fault that it looks for. */
class BrokenComponentsTest {
  @Test
  void aWrongWidth() {
    EncoderSuite suite = tokenwise(input -> input.tokens().columns(0, 2));
    assertFails(suite::resultsHaveTheDeclaredShapes, "the shape of the tokens");
  }

  @Test
  void aGradientThatIsWrongByOnePartInTenThousand() {
    CellSuite suite = cells(h -> h.plus(h.detach().times(1e-4)));
    assertFails(suite::gradientsMatchFiniteDifferences, "recurrent: the derived slope is");
  }

  @Test
  void onlyTheParameterAtFaultIsNamed() {
    try (Harness<Parameters> harness = Harness.exact(parameters -> parameters)) {
      Tensor sound = harness.variable("sound", 3, 3);
      Tensor cut = harness.variable("cut", 1, 3);
      assertThatThrownBy(() -> harness.checkGradients((none, scope) -> sound.times(cut.detach())))
          .hasMessageContaining("cut:")
          .hasMessageNotContaining("sound:");
      assertFails(() -> harness.checkGradients((none, scope) -> cut.detach()), "nothing to check");
    }
  }

  @Test
  void aLeakBetweenSequences() {
    EncoderSuite suite = tokenwise(input -> input.tokens().minus(input.tokens().mean()));
    assertFails(suite::aSequenceGivesTheSameAloneAndInAnyBatch, "the results of sequence 0");
  }

  @Test
  void aLeakInTheGradientAlone() {
    EncoderSuite suite =
        tokenwise(
            input -> {
              Tensor mean = input.tokens().mean();
              return input.tokens().plus(mean.minus(mean.detach()));
            });
    assertFails(suite::aSequenceGivesTheSameAloneAndInAnyBatch, "the gradient of testkit.tokens");
  }

  @Test
  void aLookAhead() {
    EncoderSuite suite = tokenwise(input -> input.tokens().gather(input.packing().shifted(3)));
    assertFails(() -> run(suite.noOutputDependsOnALaterToken()), "before a changed token");
  }

  @Test
  void aCarryThatIsIgnored() {
    EncoderSuite suite = tokenwise(input -> input.tokens().gather(input.packing().shifted(-1)));
    assertFails(() -> run(suite.theCarryContinuesASequence()), "a continued sequence");
  }

  @Test
  void arithmeticThatNeedsMoreThan32Bits() {
    assertFails(cells(h -> h.plus(1e6).plus(-1e6))::theRuntimesAgree, "the results on simd");
  }

  @Test
  void aGeneratorOfItsOwn() {
    CellSuite suite = cells(h -> h.plus(ThreadLocalRandom.current().nextDouble()));
    assertFails(suite::oneSeedGivesTheSameBits, "a second model");
  }

  @Test
  void aRandomValueKeptOutsideTheParameters() {
    EncoderSuite suite =
        encoders(
            parameters -> {
              double drawn = parameters.create("scale", 1, 1, Initializer.uniform(1)).values()[0];
              return tokenwiseEncoder(input -> input.tokens().times(drawn));
            });
    assertFails(suite::theParametersAreAllThatNeedsSaving, "after loading");
  }

  @Test
  void aFieldThatThreadsShare() {
    AtomicInteger field = new AtomicInteger();
    EncoderSuite suite =
        tokenwise(
            input -> {
              field.set(input.packing().rows());
              LockSupport.parkNanos(5_000_000);
              return input.tokens().times(field.get());
            });
    assertFails(suite::threadsSharingAModelGetTheSerialResults, "a shared model");
  }

  @Test
  void aStepThatCountsItsCalls() {
    AtomicInteger calls = new AtomicInteger();
    CellSuite suite = cells(h -> h.times(1.0 / calls.incrementAndGet()));
    assertFails(suite::theTracedStepEqualsTheStepCalledDirectly, "of the traced step");
    assertFails(suite::itStacksInBothDirections, "in the batch");
  }

  @Test
  void aComposerThatCountsItsCalls() {
    AtomicInteger calls = new AtomicInteger();
    ComposerSuite suite = composers(children -> children.joined().times(calls.incrementAndGet()));
    assertFails(suite::levelByLevelEqualsNodeByNode, "level by level");
  }

  @Test
  void aContextThatIsIgnored() {
    ComposerSuite suite =
        composers(
            c -> new Children(c.left(), c.right(), c.context().map(x -> x.times(0))).joined());
    assertFails(suite::itReadsTheContextThatItWasBuiltFor, "the gradient of the context");
  }

  @Test
  void recursionOnTheDepthOfATree() {
    Function<Sequences, Encoding> recursive =
        input -> {
          Tree tree = input.forest().trees().get(0);
          return new Encoding(
              input.tokens(), input.tokens().times(depth(tree, tree.root())), State.of());
        };
    EncoderSuite suite =
        encoders(parameters -> new Toys.Custom(5, false, Encoder.Structure.BINARY, recursive));
    assertFails(() -> run(suite.aDeepTreeNeedsNoDeepStack()), "StackOverflowError");
  }

  @Test
  void aTranscriptionThatDiffers() {
    EncoderSuite suite = tokenwise(Sequences::tokens);
    suite.assertComputes((weights, inputs) -> inputs);
    assertFails(
        () -> suite.assertComputes((weights, inputs) -> Plain.random(5, 5, 1)), "the outputs");
  }

  private static int depth(Tree tree, int node) {
    return 1 + Arrays.stream(tree.children(node)).map(child -> depth(tree, child)).max().orElse(0);
  }

  private static void assertFails(ThrowingCallable check, String message) {
    assertThatThrownBy(check).isInstanceOf(AssertionError.class).hasMessageContaining(message);
  }

  private static void run(Stream<DynamicTest> tests) throws Throwable {
    for (DynamicTest test : tests.toList()) {
      test.getExecutable().execute();
    }
  }

  private static EncoderSuite tokenwise(Function<Sequences, Tensor> function) {
    return encoders(parameters -> tokenwiseEncoder(function));
  }

  /** Claims to be causal and to keep the width of its input. */
  private static Encoder tokenwiseEncoder(Function<Sequences, Tensor> function) {
    return new Toys.Custom(
        5,
        true,
        Encoder.Structure.NONE,
        input -> {
          Tensor tokens = function.apply(input);
          Tensor last = tokens.gather(input.packing().lastRows());
          return new Encoding(tokens, last, State.of(last));
        });
  }

  private static EncoderSuite encoders(Function<Parameters, Encoder> factory) {
    return new EncoderSuite() {
      @Override
      protected Encoder encoder(Parameters parameters, Shape shape) {
        return factory.apply(parameters);
      }
    };
  }

  private static CellSuite cells(UnaryOperator<Tensor> twist) {
    return new CellSuite() {
      @Override
      protected Cell cell(Parameters parameters, Shape shape) {
        return Toys.cell(parameters, shape, twist);
      }
    };
  }

  private static ComposerSuite composers(Function<Children, Tensor> join) {
    return new ComposerSuite() {
      @Override
      protected Composer composer(Parameters parameters, Shape shape) {
        return Toys.composer(parameters, shape, join);
      }
    };
  }
}

package dev.espalier.testkit;

import static dev.espalier.api.Tensors.square;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.Forest;
import dev.espalier.api.Labels;
import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Each check fails on a parser with the fault that it looks for, and passes without it. */
class BrokenParsersTest {
  @Nested
  class Sound extends ParserSuite {
    @Override
    protected Parser parser(Parameters parameters, Shape shape, Labels labels) {
      return new Star();
    }
  }

  @Test
  void aGradientThatIsCutOff() {
    ParserSuite suite = losing(x -> square(x).plus(x.detach()).mean());
    assertFails(suite::gradientsOfTheLossMatchFiniteDifferences, "wrong gradient");
  }

  @Test
  void aLossThatIsASum() {
    ParserSuite suite = losing(x -> square(x).sum());
    assertFails(suite::theLossIsAMeanThatIgnoresTheOrderOfABatch, "a doubled batch");
  }

  @Test
  void aLossOfTheFirstWordAlone() {
    ParserSuite suite = losing(x -> x.rows(0, 1).sum());
    assertFails(suite::theLossIsAMeanThatIgnoresTheOrderOfABatch, "in another order");
  }

  @Test
  void aGeneratorOfItsOwn() {
    ParserSuite suite = losing(x -> x.mean().times(ThreadLocalRandom.current().nextDouble()));
    assertFails(suite::oneSeedGivesTheSameBits, "a second model");
  }

  @Test
  void aWeightThatIsNoParameter() {
    AtomicInteger built = new AtomicInteger();
    ParserSuite suite =
        new ParserSuite() {
          @Override
          protected Parser parser(Parameters parameters, Shape shape, Labels labels) {
            int weight = built.incrementAndGet();
            return losing(x -> square(x).mean().times(weight)).parser(parameters, shape, labels);
          }
        };
    assertFails(suite::theParametersAreAllThatNeedsSaving, "after loading");
  }

  @Test
  void aLeakBetweenSentences() {
    ParserSuite suite = parsing(input -> stars(input, input.packing().sequences(), "obj"));
    assertFails(suite::aSentenceGetsTheSameTreeAloneAndInABatch, "the trees of a batch");
  }

  @Test
  void aRelationOfItsOwn() {
    assertFails(
        parsing(input -> stars(input, 0, "dep"))::untrainedWeightsGiveValidTrees, "the relations");
  }

  @Test
  void noTreeForOneWord() {
    ParserSuite suite =
        parsing(input -> stars(input, 0, "obj").stream().filter(t -> t.words() > 1).toList());
    assertFails(suite::untrainedWeightsGiveValidTrees, "the words of the trees");
  }

  @Test
  void theWrongKindOfTree() {
    ParserSuite suite =
        parsing(
            input ->
                stars(input, 0, "obj").stream().map(t -> RandomTrees.chain(t.words())).toList());
    assertFails(suite::untrainedWeightsGiveValidTrees, "the nodes of a dependency tree");
  }

  @Test
  void noWinnerAmongScoresThatAreNotNumbers() {
    ParserSuite suite =
        parsing(input -> input.tokens().values()[0] > -9 ? stars(input, 0, "obj") : List.of());
    suite.untrainedWeightsGiveValidTrees();
    assertFails(suite::weightsThatAreNotNumbersGiveValidTrees, "the words of the trees");
  }

  @Test
  void aLookAtTheRightTrees() {
    ParserSuite suite =
        parsing(input -> input.trees().map(Forest::trees).orElse(stars(input, 0, "obj")));
    assertFails(suite::parsingIgnoresTheRightTrees, "the right ones are given");
  }

  @Test
  void aFieldThatThreadsShare() {
    AtomicInteger field = new AtomicInteger();
    ParserSuite suite =
        parsing(
            input -> {
              field.set(input.packing().rows());
              LockSupport.parkNanos(5_000_000);
              return stars(input, field.get(), "obj");
            });
    assertFails(suite::threadsSharingAModelGetTheSerialTrees, "a shared model");
  }

  private static void assertFails(ThrowingCallable check, String message) {
    assertThatThrownBy(check).isInstanceOf(AssertionError.class).hasMessageContaining(message);
  }

  /** In each sentence, every word depends on the one at {@code root}, counted round and round. */
  private static List<Tree> stars(Sequences input, int root, String relation) {
    List<Tree> trees = new ArrayList<>();
    for (int sentence = 0; sentence < input.packing().sequences(); sentence++) {
      int[] heads = new int[input.packing().length(sentence)];
      Arrays.fill(heads, root % heads.length);
      heads[root % heads.length] = -1;
      trees.add(Tree.ofHeads(heads, Collections.nCopies(heads.length, relation)));
    }
    return trees;
  }

  private static ParserSuite losing(UnaryOperator<Tensor> loss) {
    return suite(
        new Star() {
          @Override
          public Tensor loss(Sequences input) {
            return loss.apply(input.tokens());
          }
        });
  }

  private static ParserSuite parsing(Function<Sequences, List<Tree>> parse) {
    return suite(
        new Star() {
          @Override
          public List<Tree> parse(Sequences input) {
            return parse.apply(input);
          }
        });
  }

  private static ParserSuite suite(Parser parser) {
    return new ParserSuite() {
      @Override
      protected Parser parser(Parameters parameters, Shape shape, Labels labels) {
        return parser;
      }
    };
  }

  private static class Star implements Parser {
    @Override
    public Tree.Kind kind() {
      return Tree.Kind.DEPENDENCIES;
    }

    @Override
    public Tensor loss(Sequences input) {
      return square(input.tokens()).mean();
    }

    @Override
    public List<Tree> parse(Sequences input) {
      return stars(input, 0, "obj");
    }
  }
}

package dev.espalier.matrix;

import static dev.espalier.api.Tensors.binaryCrossEntropy;
import static dev.espalier.api.Tensors.blockSums;
import static dev.espalier.api.Tensors.clamp;
import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.constant;
import static dev.espalier.api.Tensors.crossEntropy;
import static dev.espalier.api.Tensors.exp;
import static dev.espalier.api.Tensors.fused;
import static dev.espalier.api.Tensors.greater;
import static dev.espalier.api.Tensors.log;
import static dev.espalier.api.Tensors.logAddExp;
import static dev.espalier.api.Tensors.logSigmoid;
import static dev.espalier.api.Tensors.logSoftmax;
import static dev.espalier.api.Tensors.logSumExp;
import static dev.espalier.api.Tensors.matVec;
import static dev.espalier.api.Tensors.min;
import static dev.espalier.api.Tensors.mix;
import static dev.espalier.api.Tensors.oneMinus;
import static dev.espalier.api.Tensors.outer;
import static dev.espalier.api.Tensors.relu;
import static dev.espalier.api.Tensors.repeatColumns;
import static dev.espalier.api.Tensors.sigmoid;
import static dev.espalier.api.Tensors.sign;
import static dev.espalier.api.Tensors.silu;
import static dev.espalier.api.Tensors.softmax;
import static dev.espalier.api.Tensors.softplus;
import static dev.espalier.api.Tensors.square;
import static dev.espalier.api.Tensors.stack;
import static dev.espalier.api.Tensors.tanh;
import static dev.espalier.api.Tensors.tile;
import static dev.espalier.api.Tensors.where;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.Elementwise;
import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Recurrence;
import dev.espalier.api.Schedule;
import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Attention;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every operation on tensors: called directly and, where it can be traced, fused and in a loop. */
class TensorGradientsTest {
  private static final int ROWS = 4;
  private static final int WIDTH = 3;

  private record Operands(
      Tensor a, Tensor b, Tensor row, Tensor column, Tensor one, Tensor square) {
    Operands(Parameters parameters) {
      this(
          create(parameters, "a", ROWS, WIDTH),
          create(parameters, "b", ROWS, WIDTH),
          create(parameters, "row", 1, WIDTH),
          create(parameters, "column", ROWS, 1),
          create(parameters, "one", 1, 1),
          create(parameters, "square", WIDTH, WIDTH));
    }

    List<Tensor> perRow() {
      return List.of(a, b, column);
    }

    Operands withRows(Tensor first, List<Tensor> traced) {
      return new Operands(first, traced.get(1), row, traced.get(2), one, square);
    }

    private static Tensor create(Parameters parameters, String name, int rows, int columns) {
      return parameters.create(name, rows, columns, Initializer.uniform(1));
    }
  }

  @ParameterizedTest
  @EnumSource(Elementwise.class)
  void elementwise(Elementwise operation) {
    // Adding b leaves a gradient to check where the operation's own is zero.
    inEveryMode(
        o -> {
          boolean positive = operation == Elementwise.SQRT || operation == Elementwise.LOG;
          Tensor a = positive ? exp(o.a) : o.a;
          return (operation.arity() == 1 ? a.apply(operation) : a.apply(operation, divisor(o.b)))
              .plus(o.b);
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"ADD", "SUBTRACT", "MULTIPLY", "DIVIDE", "MAX"})
  void stretchedOperandsOnEitherSide(Elementwise operation) {
    inEveryMode(
        o -> {
          List<Tensor> results = new ArrayList<>(List.of(o.a.apply(operation, 0.3)));
          for (Tensor small : List.of(o.row, o.column, o.one)) {
            results.add(o.a.apply(operation, divisor(small)));
            results.add(small.apply(operation, divisor(o.a)));
          }
          results.add(o.row.apply(operation, divisor(o.column)));
          return concat(results);
        });
  }

  @TestFactory
  Stream<DynamicTest> withinARow() {
    return Stream.of(
        traceable("matmul", o -> o.a.matmul(o.square)),
        traceable("matmulTransposed", o -> o.a.matmulTransposed(o.square)),
        traceable(
            "merged products",
            o ->
                o.a
                    .matmul(o.square)
                    .times(o.a.matmulTransposed(o.square))
                    .plus(o.b.matmul(o.square))),
        traceable("a computed factor", o -> o.a.matmul(tanh(o.square.matmul(o.square)))),
        traceable(
            "a part of a factor", o -> o.a.columns(1, 3).matmul(o.square.rows(0, 2).columns(1, 3))),
        traceable("overlapping columns", o -> o.a.columns(0, 2).times(o.a.columns(1, 3))),
        traceable("split", o -> concat(o.a, o.b, o.a).split(9).get(4).times(o.a)),
        traceable("concat", o -> concat(o.a, o.column, tanh(o.a))),
        traceable("rowSums", o -> o.a.times(o.b).rowSums()),
        traceable("rowMaxima", o -> o.a.rowMaxima()),
        traceable("relu, square and oneMinus", o -> relu(o.a).plus(oneMinus(square(o.a)))),
        traceable("mix", o -> mix(sigmoid(o.column), o.a, o.b)),
        traceable("logSumExp", o -> logSumExp(o.a)),
        traceable("logSoftmax", o -> logSoftmax(o.a)),
        traceable("softmax", o -> softmax(o.a)),
        traceable(
            "softplus, logSigmoid and silu",
            o -> concat(softplus(o.a), logSigmoid(o.a), silu(o.a))),
        traceable("binaryCrossEntropy", o -> binaryCrossEntropy(o.a, sigmoid(o.b))),
        traceable(
            "min and clamp", o -> concat(min(o.a, o.row), min(o.row, o.a), clamp(o.a, -0.3, 0.4))),
        traceable("where", o -> where(greater(o.a, o.row), log(o.a.minus(o.row)), o.column)),
        traceable(
            "logAddExp",
            o -> concat(logAddExp(o.a, o.b), logAddExp(o.row, o.a), logAddExp(o.a, o.a))),
        traceable("cumulativeSums", o -> concat(o.a, o.b).cumulativeSums()),
        traceable(
            "repeated columns", o -> concat(repeatColumns(o.a, 2), tile(o.a, 3), tile(o.row, 2))),
        traceable("blockSums", o -> blockSums(concat(o.a, o.b), 3)),
        traceable(
            "constants",
            o -> o.a.filled(2).matmul(o.square).times(constant(o.a, 1, 2, 3)).times(o.a)),
        traceable(
            "outer",
            o -> concat(outer(o.a, o.b), outer(o.row, o.a), outer(o.a, concat(o.a, o.b), 3))),
        traceable(
            "matVec", o -> concat(matVec(concat(o.a, o.b), o.a), matVec(concat(o.b, o.a), o.a, 3))),
        traceable("the input itself", o -> o.a),
        dynamicTest(
            "dropout",
            () ->
                Checks.differentiable(
                    Operands::new,
                    (o, scope) -> concat(o.a.dropout(0.4), looped(o, in -> in.a.dropout(0.4))))));
  }

  @TestFactory
  Stream<DynamicTest> acrossRows() {
    Links several = Links.pairs(new int[] {0, 0, 0, 2, 3, 3}, new int[] {1, 2, 2, 1, 0, 3}, 5);
    return Stream.of(
        whole("rows", o -> o.a.rows(0, 3).times(o.a.rows(1, 4))),
        whole("gather", o -> o.a.gather(3, -1, 0, 3, 3)),
        whole("gather of sums", o -> tanh(o.a).gather(several)),
        whole(
            "sparse and dense uses of one table",
            o -> o.a.gather(2, 2, 0).matmulTransposed(o.a).plus(o.a.gather(1).rowSums())),
        whole("weighted gather", o -> concat(o.a, o.b).gather(several, o.a.reshape(6, 2))),
        whole("dots", o -> stack(List.of(o.a, o.row)).dots(o.b, several, 1)),
        whole(
            "attention with three heads",
            o -> Attention.mix(stack(List.of(o.a, o.row)).dots(o.b, several, 3), several, o.a)),
        whole(
            "attend",
            o -> o.a.attend(o.b, concat(o.a, o.b), AttentionMask.full(Packing.of(1, 3)), 3)),
        whole(
            "attend to itself",
            o -> o.a.attend(o.a, o.a, AttentionMask.causal(Packing.of(3, 1)), 1)),
        whole(
            "attend to a past",
            o ->
                o.a
                    .rows(0, 3)
                    .attend(
                        o.b, o.a, new AttentionMask(Packing.of(2, 1), Packing.of(3, 1), true), 1)),
        whole("gatherMax", o -> o.a.gatherMax(several)),
        whole("pick", o -> o.a.pick(2, 0, 0, 1)),
        whole("pick from a view", o -> tanh(o.a).columns(1, 3).pick(1, 0, 0, 1)),
        whole("reshape", o -> o.a.reshape(WIDTH, ROWS).matmul(o.b)),
        whole("reshape of a view", o -> o.a.columns(1, 3).reshape(2, ROWS)),
        whole("columnSums", o -> o.a.columnSums().times(o.b)),
        whole("sum and mean", o -> o.a.sum().times(square(o.b).mean())),
        whole("stack", o -> stack(List.of(o.a, o.row, o.a.rows(1, 1), tanh(o.a)))),
        whole("a product with itself", o -> o.a.matmulTransposed(o.a)),
        whole("crossEntropy", o -> crossEntropy(o.a, 2, 0, 0, 1)),
        whole(
            "once",
            o ->
                o.a
                    .scope()
                    .once("key", () -> tanh(o.a))
                    .times(o.a.scope().once("key", () -> o.b))));
  }

  @Test
  void equalMaximaShareTheGradientAndDetachStopsIt() {
    try (Harness<Tensor> harness =
        Harness.exact(parameters -> parameters.create("x", 2, 2, Initializer.constant(3)))) {
      assertThat(harness.gradients((x, scope) -> x.rowMaxima().sum()).get("x")).containsOnly(0.5);
      assertThat(
              harness.gradients((x, scope) -> x.gatherMax(Packing.of(2).members()).sum()).get("x"))
          .containsOnly(0.5);
      assertThat(harness.gradients((x, scope) -> x.times(x.detach()).sum()).get("x"))
          .containsOnly(3);
      assertThat(harness.gradients((x, scope) -> fused(x, y -> y.times(y.detach())).sum()).get("x"))
          .containsOnly(3);
    }
  }

  private static DynamicTest whole(String name, Function<Operands, Tensor> function) {
    return dynamicTest(
        name, () -> Checks.differentiable(Operands::new, (o, scope) -> function.apply(o)));
  }

  private static DynamicTest traceable(String name, Function<Operands, Tensor> function) {
    return dynamicTest(name, () -> inEveryMode(function));
  }

  private static void inEveryMode(Function<Operands, Tensor> function) {
    Checks.differentiable(
        Operands::new,
        (o, scope) -> {
          Tensor direct = function.apply(o);
          Tensor fused =
              scope
                  .fuse(o.perRow(), in -> List.of(function.apply(o.withRows(in.get(0), in))))
                  .get(0);
          Plain.assertClose("the fused values", fused.values(), direct.values(), 1e-5);
          return concat(direct, fused, looped(o, function));
        });
  }

  /** Runs the function on two sequences of two steps, with the state added to its first operand. */
  private static Tensor looped(Operands o, Function<Operands, Tensor> function) {
    Scope scope = o.a.scope();
    Recurrence step =
        (in, sources) -> {
          Tensor a = in.get(0).plus(sources.get(0).get(0));
          Tensor result = function.apply(o.withRows(a, in));
          return new Step(result, State.of(tanh(a.plus(result.rowSums().times(0.1)))));
        };
    Schedule schedule = Schedule.of(Links.single(-1, 0, -1, 2));
    return scope.unroll(schedule, o.perRow(), State.zeros(scope, 0, List.of(WIDTH)), step).output();
  }

  /** Keeps the sign, and stays away from zero. */
  private static Tensor divisor(Tensor x) {
    return x.plus(sign(x).times(0.2));
  }
}

package dev.espalier.core.internal.engine.run;

import static java.util.Objects.requireNonNull;

import dev.espalier.api.Links;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Levels;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.api.runtime.Stage;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.core.internal.engine.compile.Adjoint;
import dev.espalier.core.internal.engine.compile.Plan;
import dev.espalier.core.internal.engine.compile.Program;
import dev.espalier.core.internal.engine.graph.Lists;
import dev.espalier.core.internal.engine.graph.Node;
import dev.espalier.core.internal.engine.graph.Operation;
import dev.espalier.core.internal.engine.graph.Operation.Origin;
import dev.espalier.core.internal.engine.trace.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of a program: binds its nodes to memory, and later runs its adjoint. */
final class Execution implements Plan.Memory {
  private final Pass pass;
  private final Program program;
  private final @Nullable Ordering ordering;
  private final int rows;
  private final List<Stored> inputs = new ArrayList<>();
  private final List<Stored> shared;
  private final List<Stored> weights;
  private final List<Double> scalars;

  /** By the id of the node. */
  private @Nullable Matrix[] matrices;

  Execution(Pass pass, Trace trace, Program program, @Nullable Ordering ordering) {
    this.pass = pass;
    this.program = program;
    this.ordering = ordering;
    rows = trace.rows();
    shared = Pass.stored(trace.shared());
    weights = Pass.stored(trace.weights());
    scalars = trace.scalars();
    matrices = new Matrix[program.nodes().size()];
    for (Tensor input : trace.inputs()) {
      inputs.add(Eager.of(ordering == null ? input : ordering.arranged(input)).stored());
    }
    for (Node node : program.nodes()) {
      if (node.is(Origin.INPUT)) {
        place(node, inputs.get(node.index()).matrix());
      } else if (node.is(Origin.SHARED)) {
        place(node, shared.get(node.index()).matrix());
      }
    }
  }

  /** Returns the results, in the order of the levels if there are any. */
  List<Tensor> forward(List<Stored> given) {
    // The given states lie below the computed ones, where the links expect them.
    for (int part = 0; part < given.size(); part++) {
      Matrix extra = given.get(part).matrix();
      Matrix all = pass.allocate(rows + extra.rows(), extra.columns());
      pass.engine.primitives.copy(extra, all.rows(rows, all.rows()));
      place(program.results().get(part), all);
    }
    boolean tracked =
        pass.training()
            && (anyTracked(inputs)
                || anyTracked(shared)
                || anyTracked(weights)
                || anyTracked(given));
    allocate(program.forward());
    run(program.forward(), ordering == null ? List.of() : ordering.links, ordering, tracked);

    List<Stored> results = new ArrayList<>();
    for (Node node : program.results()) {
      int first = program.results().indexOf(node);
      results.add(
          first < results.size()
              ? results.get(first)
              : new Computed(pass, matrix(node).rows(0, rows), tracked, false));
    }
    if (tracked) {
      pass.tape.record(() -> backward(results, given));
    }
    return List.copyOf(results);
  }

  /** Runs a program whose results overwrite its inputs. */
  void inPlace() {
    Plan plan = program.forward();
    if (plan.before().size() != 1) {
      throw new IllegalStateException("an update may not contain a matrix product");
    }
    run(plan, List.of(), null, false);
  }

  private void backward(List<Stored> results, List<Stored> given) {
    Tape tape = pass.tape;
    BitSet arrived = new BitSet();
    for (int i = 0; i < results.size(); i++) {
      arrived.set(i, results.indexOf(results.get(i)) == i && tape.reached(results.get(i)));
    }
    if (arrived.isEmpty()) {
      return;
    }
    if (program.branches()) {
      tape.passBranch();
    }
    Adjoint adjoint =
        program.adjoint(
            new Adjoint.Demand(
                arrived, tracked(inputs), tracked(shared), tracked(weights), tape.behindBranch()));
    for (Node leaf : adjoint.upstream()) {
      place(leaf, tape.gradient(results.get(leaf.index())).dense());
    }
    for (Node total : adjoint.totals()) {
      Stored row = shared.get(((Operation.Total) total.operation).shared());
      place(total, tape.gradient(row).accumulator());
    }
    allocate(adjoint.plan());
    int reach = rows + (given.isEmpty() ? 0 : given.get(0).rows());
    List<Links> reversed =
        ordering == null ? List.of() : Lists.map(ordering.links, link -> link.reversed(reach));
    run(adjoint.plan(), reversed, ordering == null ? null : new Ordering.Reversed(ordering), false);

    for (Adjoint.Outer outer : adjoint.outers()) {
      Operation.Product product = (Operation.Product) outer.product().operation;
      tape.addOuterProduct(
          weights(product),
          product.transposed(),
          view(outer.product().argument()),
          view(outer.gradient()));
    }
    adjoint
        .gradients()
        .forEach(
            (leaf, gradient) -> {
              if (leaf.is(Origin.INPUT)) {
                tape.gradient(inputs.get(leaf.index())).add(matrix(gradient));
              } else if (reach > rows && given.get(program.partOf(leaf)).tracked()) {
                Matrix all = pass.allocate(reach, leaf.width);
                Links links = reversed.get(program.linkOf(leaf));
                pass.engine.runtime.run(
                    new Stage.Gather(matrix(gradient), links, Reduction.SUM, all), rows, reach);
                tape.gradient(given.get(program.partOf(leaf))).add(all.rows(rows, reach));
              }
            });
  }

  private static boolean anyTracked(List<Stored> tensors) {
    for (Stored tensor : tensors) {
      if (tensor.tracked()) {
        return true;
      }
    }
    return false;
  }

  private static BitSet tracked(List<Stored> tensors) {
    BitSet tracked = new BitSet();
    for (int i = 0; i < tensors.size(); i++) {
      tracked.set(i, tensors.get(i).tracked());
    }
    return tracked;
  }

  private void allocate(Plan plan) {
    for (Node node : plan.stored()) {
      if (node.id >= matrices.length || matrices[node.id] == null) {
        place(node, pass.allocate(rows, node.width));
      }
    }
  }

  /** With {@code kept}, an adjoint will read what it leaves. */
  private void run(Plan plan, List<Links> links, @Nullable Levels levels, boolean kept) {
    if (rows == 0) {
      return;
    }
    TensorRuntime runtime = pass.engine.runtime;
    for (Plan.Job job : plan.before()) {
      runtime.run(job.bind(this, links), 0, rows);
    }
    if (levels != null && !plan.loop().isEmpty()) {
      runtime.sweep(
          Lists.map(plan.loop(), job -> job.bind(this, links)),
          levels,
          kept ? List.of() : Lists.map(plan.temporary(), this::matrix));
    }
    for (Plan.Job job : plan.after()) {
      runtime.run(job.bind(this, links), 0, rows);
    }
  }

  @Override
  public Factor factor(Node node) {
    Operation.Product product = (Operation.Product) node.operation;
    return pass.factor(weights(product), product.transposed(), product.stacked());
  }

  @Override
  public List<Double> scalars() {
    return scalars;
  }

  private List<Stored> weights(Operation.Product product) {
    return Lists.map(product.weights(), weights::get);
  }

  @Override
  public Matrix view(Node node) {
    return node.operation instanceof Operation.Columns slice
        ? view(node.argument()).columns(slice.from(), slice.from() + node.width)
        : matrix(node).rows(0, rows);
  }

  @Override
  public Matrix matrix(Node node) {
    return requireNonNull(matrices[node.id]);
  }

  /** An adjoint's nodes come after the program's own. */
  private void place(Node node, Matrix matrix) {
    if (node.id >= matrices.length) {
      matrices = Arrays.copyOf(matrices, 2 * node.id);
    }
    matrices[node.id] = matrix;
  }
}

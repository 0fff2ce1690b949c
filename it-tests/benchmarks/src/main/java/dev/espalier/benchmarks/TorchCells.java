package dev.espalier.benchmarks;

import static ai.djl.nn.Activation.sigmoid;
import static dev.espalier.benchmarks.TorchBuiltIns.zeros;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.nn.core.Linear;
import ai.djl.nn.norm.LayerNorm;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Cells as array operations, with all that does not read the state done once for all steps. */
final class TorchCells {
  /** The three that pass through a sigmoid come first, to share one. */
  private static final List<String> GATES = List.of("input", "forget", "output", "candidate");

  private TorchCells() {}

  static UnaryOperator<NDArray> sru(TorchWorkload weights) {
    NDArray w = weights.variable(weights.joined(List.of("candidate", "forget", "reset"), "weight"));
    NDArray vf = weights.variable(weights.get("forget.peephole"));
    NDArray vr = weights.variable(weights.get("reset.peephole"));
    NDArray bf = weights.variable(weights.get("forget.bias"));
    NDArray br = weights.variable(weights.get("reset.bias"));
    return x -> {
      NDList u = x.matMul(w).split(3, 2);
      NDList candidates = steps(u.get(0));
      NDList forgets = steps(u.get(1).add(bf));
      NDList c =
          unroll(
              x,
              (t, last) -> mix(sigmoid(forgets.get(t).add(last.mul(vf))), last, candidates.get(t)));
      NDArray r = sigmoid(u.get(2).add(br).add(before(c).mul(vr)));
      return mix(r, after(c), x.mul((float) Math.sqrt(3)));
    };
  }

  static UnaryOperator<NDArray> lrn(TorchWorkload weights) {
    List<String> parts = List.of("query", "key", "value");
    NDArray w = weights.variable(weights.joined(parts, "weight").transpose());
    NDArray b = weights.variable(weights.joined(parts, "bias").flatten());
    return x -> {
      NDList u = Linear.linear(x, w, b).head().split(3, 2);
      NDList q = steps(u.get(0));
      NDList k = steps(u.get(1));
      NDList v = steps(u.get(2));
      return after(
          unroll(
              x,
              (t, h) ->
                  sigmoid(k.get(t).add(h))
                      .mul(v.get(t))
                      .add(sigmoid(q.get(t).sub(h)).mul(h))
                      .tanh()));
    };
  }

  static UnaryOperator<NDArray> mlstm(TorchWorkload weights) {
    NDArray wm = weights.variable(weights.get("intermediate.input"));
    NDArray w = weights.variable(weights.joined(GATES, "input").transpose());
    NDArray b = weights.variable(weights.joined(GATES, "bias").flatten());
    Supplier<NDArray> intermediate = normalised(weights, List.of("intermediate"));
    Supplier<NDArray> recurrent = normalised(weights, GATES);
    return x -> {
      NDArray um = intermediate.get();
      NDArray u = recurrent.get();
      NDList m = steps(x.matMul(wm));
      NDList gates = steps(Linear.linear(x, w, b).head());
      return lstm(x, (t, h) -> m.get(t).mul(h.matMul(um)).matMul(u).add(gates.get(t)));
    };
  }

  static UnaryOperator<NDArray> miLstm(TorchWorkload weights) {
    Function<String, NDArray> all = name -> weights.variable(weights.joined(GATES, name));
    NDArray w = all.apply("input");
    NDArray u = all.apply("recurrent");
    NDArray alpha = all.apply("alpha");
    NDArray beta1 = all.apply("state-beta");
    NDArray beta2 = all.apply("input-beta");
    NDArray b = all.apply("bias");
    return x -> {
      NDArray wx = x.matMul(w);
      NDList factors = steps(wx.mul(alpha).add(beta1));
      NDList terms = steps(wx.mul(beta2).add(b));
      return lstm(x, (t, h) -> h.matMul(u).mul(factors.get(t)).add(terms.get(t)));
    };
  }

  static UnaryOperator<NDArray> rrnnF(TorchWorkload weights) {
    List<String> states = List.of("first", "second");
    NDArray wf = weights.variable(weights.joined(states, "forget.weight").transpose());
    NDArray bf = weights.variable(weights.joined(states, "forget.bias").flatten());
    NDArray wu = weights.variable(weights.joined(states, "value.weight"));
    NDArray skip = weights.variable(weights.get("skip"));
    NDArray p1 = weights.variable(weights.get("first.final"));
    NDArray p2 = weights.variable(weights.get("second.final"));
    return x -> {
      NDArray stays = sigmoid(Linear.linear(x, wf, bf).head());
      NDList f = stays.split(2, 2);
      NDList u = stays.neg().add(1).mul(x.matMul(wu)).split(2, 2);
      NDList c1 = scan(x, f.get(0), u.get(0));
      NDList c2 = scan(x, f.get(1), before(c1).add(sigmoid(skip)).mul(u.get(1)));
      return after(c1).mul(sigmoid(p1)).add(after(c2).mul(sigmoid(p2))).tanh();
    };
  }

  static UnaryOperator<NDArray> normRnn(TorchWorkload weights) {
    NDList halves = weights.get("gate.weight").split(2);
    NDArray w = weights.variable(halves.get(0).transpose());
    NDArray u = weights.variable(halves.get(1));
    NDArray b = weights.variable(weights.get("gate.bias").flatten());
    NDArray gain = weights.variable(weights.get("norm.gain").flatten());
    NDArray shift = weights.variable(weights.get("norm.bias").flatten());
    return x -> {
      NDList wx = steps(Linear.linear(x, w, b).head());
      return after(
          unroll(
              x,
              (t, h) ->
                  LayerNorm.layerNorm(
                          h.matMul(u).add(wx.get(t)), gain.getShape(), gain, shift, 1e-5f)
                      .head()
                      .tanh()));
    };
  }

  /** Computes step t from the state before it. */
  @FunctionalInterface
  private interface Rule {
    NDArray apply(int t, NDArray last);
  }

  /** Returns the zeros that it starts from, and then each step's state. */
  private static NDList unroll(NDArray x, Rule rule) {
    NDList states = new NDList(zeros(x));
    for (int t = 0; t < x.size(0); t++) {
      states.add(rule.apply(t, states.get(t)));
    }
    return states;
  }

  private static NDList scan(NDArray x, NDArray factors, NDArray terms) {
    NDList f = steps(factors);
    NDList u = steps(terms);
    return unroll(x, (t, c) -> c.mul(f.get(t)).add(u.get(t)));
  }

  private static NDArray lstm(NDArray x, Rule gates) {
    NDList c = new NDList(zeros(x));
    return after(
        unroll(
            x,
            (t, h) -> {
              NDList blocks = gates.apply(t, h).split(new long[] {3 * x.size(2)}, 2);
              NDList open = sigmoid(blocks.head()).split(3, 2);
              c.add(open.get(1).mul(c.get(t)).add(open.get(0).mul(blocks.get(1).tanh())));
              return open.get(2).mul(c.get(t + 1).tanh());
            }));
  }

  private static Supplier<NDArray> normalised(TorchWorkload weights, List<String> parts) {
    NDArray direction = weights.variable(weights.joined(parts, "recurrent.direction"));
    NDArray gain = weights.variable(weights.joined(parts, "recurrent.gain"));
    return () -> direction.mul(gain.div(direction.square().sum(new int[] {0}).sqrt()));
  }

  private static NDList steps(NDArray all) {
    return all.split(all.size(0));
  }

  private static NDArray before(NDList states) {
    return NDArrays.concat(states.subNDList(0, states.size() - 1));
  }

  private static NDArray after(NDList states) {
    return NDArrays.concat(states.subNDList(1));
  }

  private static NDArray mix(NDArray gate, NDArray kept, NDArray other) {
    return other.add(gate.mul(kept.sub(other)));
  }
}

package dev.espalier.matrix.modern;

import static dev.espalier.api.Tensors.silu;

import dev.espalier.api.*;
import dev.espalier.layers.*;
import jakarta.inject.Inject;

/** One block of a Transformer's decoder, with rotary positions. It carries its keys and values. */
final class CausalAttention implements Encoder {
  record Options(@Option(value = "2", min = 1, help = "Attentions side by side.") int heads) {}

  private final int width;
  private final Linear in;
  private final LayerNorm attentionNorm;
  private final MultiHeadAttention attention;
  private final LayerNorm outputNorm;
  private final Linear expand;
  private final Linear contract;

  @Inject
  CausalAttention(Parameters parameters, Shape shape, Options options) {
    width = shape.hidden();
    in = Linear.of(parameters.child("in"), shape.input(), width);
    attentionNorm = new LayerNorm(parameters.child("attention-norm"), width);
    attention = MultiHeadAttention.rotary(parameters.child("attention"), width, options.heads());
    outputNorm = new LayerNorm(parameters.child("output-norm"), width);
    expand = Linear.of(parameters.child("expand"), width, 2 * width);
    contract = Linear.of(parameters.child("contract"), 2 * width, width);
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public boolean causal() {
    return true;
  }

  @Override
  public Encoding encode(Sequences input) {
    Past past = new Past(input);
    Tensor x = in.apply(input.tokens());
    x = x.plus(attention.apply(attentionNorm.apply(x), past));
    x = x.plus(contract.apply(silu(expand.apply(outputNorm.apply(x)))));
    return new Encoding(x, x.gather(input.packing().lastRows()), past.carry());
  }
}

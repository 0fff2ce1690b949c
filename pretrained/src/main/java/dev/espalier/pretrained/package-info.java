/**
 * Pretrained networks that any model can build on: BERT, its tokenizer and the Transformer's
 * layers.
 *
 * <p>{@link dev.espalier.pretrained.BertCheckpoint} opens a folder of weights, and {@link
 * dev.espalier.pretrained.Bert} is the whole encoder. A model that attends in a way of its own puts
 * one together from {@link dev.espalier.pretrained.TransformerInput} and {@link
 * dev.espalier.pretrained.TransformerLayer}.
 */
@NullMarked
package dev.espalier.pretrained;

import org.jspecify.annotations.NullMarked;

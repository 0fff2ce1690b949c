package dev.espalier.api.task;

import dev.espalier.api.Tensor;
import java.util.function.Supplier;

/**
 * The work of one update.
 *
 * @param size how many examples, or tokens of running text, the loss is a mean over
 * @param loss computes that [1, 1] mean
 */
public record Batch(int size, Supplier<Tensor> loss) {}

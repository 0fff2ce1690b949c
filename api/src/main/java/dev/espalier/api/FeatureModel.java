package dev.espalier.api;

import java.util.Optional;

/**
 * A model of features that its task computes, such as the n-grams of a text, and not of sequences.
 *
 * <p>Its {@code @Inject} constructor may ask for {@link Parameters} and its option record. It
 * declares parameters only in {@link #declare}.
 */
public interface FeatureModel {
  /** Declares the weights for features that are numbered from 0. */
  Scoring declare(int features, int outputs);

  /** An encoder, by name, that the task trains beside this model, to average their scores. */
  default Optional<String> partner() {
    return Optional.empty();
  }

  /** From the features of a batch to its scores. */
  @FunctionalInterface
  interface Scoring {
    /**
     * Returns [examples, outputs]. A task trains these by a squared error, or its hinge.
     *
     * @param features links each example to the features that it has
     * @param values [links, 1]
     */
    Tensor apply(Links features, Tensor values);
  }
}

package dev.espalier.api.task;

import java.util.List;
import java.util.random.RandomGenerator;

/**
 * What a {@link Task} does so that one of its models can learn from the {@link
 * Prediction#probabilities} of another, its teacher.
 */
public interface Distillation<E> {
  /** A value that is equal for two examples if they have the same input, whatever their answers. */
  Object input(E example);

  /** Whether an example that was read without its answer is fit to train on. */
  default boolean accepts(E unlabelled) {
    return true;
  }

  /** Makes up to {@code count} new inputs out of some examples. They may repeat. */
  List<E> augment(List<E> examples, int count, RandomGenerator random);

  /** An example that was read with other options, as this task would have read it. */
  default E adopt(E example) {
    return example;
  }

  /** Refuses a teacher whose labels are not those of the student with these tables. */
  void check(List<String> teacherLabels, Preparation student);

  /**
   * The example with a lesson, which the network's loss then follows. {@link Task#prepare} gets the
   * unlabelled examples with {@link Lesson#PENDING}, and must count only their inputs.
   */
  E taught(E example, Lesson lesson);

  /**
   * A teacher's answer for one example.
   *
   * @param probabilities of each of the teacher's labels
   * @param weight its share of the loss, whose rest is on the example's own answer; 1 if it has
   *     none
   * @param temperature divides the logits of both models
   */
  record Lesson(
      List<String> labels, List<Double> probabilities, double weight, double temperature) {
    /** Before the teacher has been asked. */
    public static final Lesson PENDING = new Lesson(List.of(), List.of(), 1, 1);
  }
}

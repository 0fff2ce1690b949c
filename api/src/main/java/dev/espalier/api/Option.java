package dev.espalier.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes a component of an option record: the one source for its default, checks and help.
 *
 * <p>Its type is {@code boolean}, {@code int}, {@code long}, {@code double}, {@code String} or an
 * enum; a {@code Path}, or an {@code Optional<Path>} that is empty for ""; or a {@code List} of
 * numbers, strings, enums or paths, which users write with commas between. Users write {@code
 * layerNorm} as {@code layer-norm}, and enum constants likewise. A component whose type is another
 * option record needs no annotation, and adds that one's options.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Option {
  /** The default, as a user would write it. */
  String value();

  String help();

  /**
   * Another option of the same component, without which this one does nothing. A user who sets this
   * one alone is then told so. {@code "vectors"} asks that it be other than empty, 0 or false, and
   * {@code "schedule=linear|cosine"} that it be one of those values. {@code "vectors="} thus asks
   * that it be empty.
   */
  String needs() default "";

  double min() default Double.NEGATIVE_INFINITY;

  double max() default Double.POSITIVE_INFINITY;
}

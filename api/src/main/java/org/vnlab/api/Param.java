package org.vnlab.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a component of a parameter record. Validation, help, the JSON Schema and the reference
 * page all come from this. A component {@code maxSteps} has the key {@code max-steps}.
 *
 * <p>Its type is {@code int}, {@code long}, {@code double}, {@code boolean}, {@code String}, an
 * enum, {@code Path} (relative to the config), a plugin interface such as {@link Solver}, or an
 * {@code Optional} or {@code List} of one. A parameter is required unless it has a default or is an
 * {@code Optional} or a {@code List}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Param {
  /** Returns what the parameter means. */
  String doc();

  /** Returns the default as a config would write it; commas part the items of a list. */
  String orElse() default "";

  /** Returns the least allowed number. */
  double min() default Double.NEGATIVE_INFINITY;

  /** Returns the greatest allowed number. */
  double max() default Double.POSITIVE_INFINITY;

  /** Returns whether the number must be above zero. */
  boolean positive() default false;

  /** Returns the name of a group of parameters of which at most one may be given. */
  String oneOf() default "";

  /**
   * Returns words that stand for a whole list. A list is normally one value of a {@code List}
   * parameter; one that holds such a word, or another list, is a sweep.
   */
  String[] keywords() default {};
}

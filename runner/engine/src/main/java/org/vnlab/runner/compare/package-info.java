/**
 * Compares solver variants on the instances that they share.
 *
 * <p>Start with {@link org.vnlab.runner.compare.Comparison}, which lists the tables and what makes
 * each. All are made from {@code SharedInstances}: an {@code Instance} for each network, with a
 * {@code Trial} for each row. {@link org.vnlab.runner.compare.Race} uses the same tests to choose a
 * variant with fewer rows.
 */
@NullMarked
package org.vnlab.runner.compare;

import org.jspecify.annotations.NullMarked;

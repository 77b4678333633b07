/**
 * Uniform samples of the solutions at a growth factor, and their volume.
 *
 * <ul>
 *   <li>For {@code population} and {@code volume}, start at {@code Ascent}, which raises ρ under
 *       one population. {@code Walker} makes its moves, {@code AscentRounds} decides how much
 *       effort is enough, and {@code ShareEstimate} and {@code WeightedDraws} give the errors.
 *   <li>For {@code hit-and-run}, start at {@code Sampling}, which chooses among three kinds of
 *       {@code Chain}. {@code MixingRule} decides how long they run, and {@code Mixing} whether
 *       they agree.
 * </ul>
 */
@NullMarked
package org.vnlab.plugins.sampler;

import org.jspecify.annotations.NullMarked;

/**
 * The solver {@code newton}. Start reading at {@code NewtonStages}.
 *
 * <p>The problem: for M × N matrices A (outputs) and B (inputs), find the largest ρ for which
 * fluxes s ≥ 0, s ≠ 0, have (A − ρB)s ≥ 0. Its dual asks for the least ρ for which prices p ≥ 0, p
 * ≠ 0, have p(A − ρB) ≤ 0. At a joint optimum a reaction runs only if it breaks even, and a species
 * has a price only if none of it is left over.
 *
 * <p>Throughout, a <em>member</em> is a reaction or a species, and the <em>support</em> is the
 * members with a positive flux or price at the optimum. {@code ProblemSide} defines a member's
 * value, weight, margin and slack.
 */
@NullMarked
package org.vnlab.plugins.newton;

import org.jspecify.annotations.NullMarked;

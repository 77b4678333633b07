/**
 * Global search and proofs for growth factors below 1. There each choice of directions, an
 * <em>orthant</em>, is a convex problem with an optimum of its own, and the task is to find the
 * best.
 *
 * <p>For the search {@code anneal}, start reading at {@code AnnealingSearch}. It cools a {@code
 * LangevinPopulation}, whose time goes into the products of {@code SurplusRatios}, and polishes the
 * best walkers within their orthants.
 *
 * <p>For the proof {@code exact}, start at {@code SplitRelaxation}, which bounds a set of orthants
 * by a linear program. {@code BranchAndBound} is the search around that bound, and {@code
 * DualSimplexTableau} solves its programs. {@code Components} uses the same bound to count the
 * pieces of the set of solutions.
 */
@NullMarked
package org.vnlab.plugins.contracting;

import org.jspecify.annotations.NullMarked;

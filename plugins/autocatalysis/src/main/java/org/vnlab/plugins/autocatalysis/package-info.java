/**
 * Finds the parts of a network that can grow when everything else is food.
 *
 * <p>For the fastest subnetwork, start reading at {@code RootedRelaxation}, which states the
 * problem and bounds it by prices. {@code SpeciesBranchAndBound} is the search around that bound,
 * and {@code FastestSearch} makes its results minimal and ranks them. {@code LinearRelaxation} is
 * the bound where some species are never food. Where all are, {@code StruckNetwork} needs one
 * solve.
 *
 * <p>For the minimal cores, start at {@code CoreEnumeration}; {@code CoreWalk} is its inner search.
 * {@code CoreFluxes} gives a core its fluxes, and {@code NetReaction} its equation.
 *
 * <p>Both work on a {@code Stoichiometry}, in which a <em>use</em> is one input of one direction,
 * and within a {@code Scope}. The observables {@code Autocatalysis} and {@code AutocatalyticCores}
 * only read parameters and write rows.
 */
@NullMarked
package org.vnlab.plugins.autocatalysis;

import org.jspecify.annotations.NullMarked;

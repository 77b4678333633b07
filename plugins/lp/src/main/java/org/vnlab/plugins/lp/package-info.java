/**
 * Solvers and observables that rest on linear programming.
 *
 * <p>Start reading at {@code LpEngine}, the solver {@code lp}, which solves one {@code
 * MarginProgram} after another. {@code WorkingSet} and {@code PoolProgram} shorten its way on large
 * sparse networks. The solver {@code sparse-lp} first tries {@code MassBalance}, which needs no
 * program.
 */
@NullMarked
package org.vnlab.plugins.lp;

import org.jspecify.annotations.NullMarked;

/**
 * The replica theories, symmetric and broken. docs/replica-theory.md derives their equations.
 *
 * <p>Start reading at {@code SymmetricOptimum}, the paper's theory at optimal growth. Each of the
 * other three cases has a class for its equations, and one that follows their root from a place
 * where it is known:
 *
 * <ul>
 *   <li>symmetric, below the optimum: {@code SymmetricEquations} and {@code SymmetricPath};
 *   <li>broken, at the optimum: {@code BrokenEquations}, on top of {@code ParisiRecursion}, and
 *       {@code BrokenContinuation};
 *   <li>broken, below the optimum: {@code OneStepEquations}, on top of {@code ClusterAverage}, and
 *       {@code OneStepPath}.
 * </ul>
 */
@NullMarked
package org.vnlab.plugins.theory;

import org.jspecify.annotations.NullMarked;

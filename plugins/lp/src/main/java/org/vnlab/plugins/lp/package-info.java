/** Solvers and observables that rest on linear programming. */
@NullMarked
package org.vnlab.plugins.lp;

import org.jspecify.annotations.NullMarked;

/** Reduces any network to irreversible problems, for the convex solvers. */
@NullMarked
package org.vnlab.plugins.reduction;

import org.jspecify.annotations.NullMarked;

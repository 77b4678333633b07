/** Chooses a solver for each network. */
@NullMarked
package org.vnlab.plugins.auto;

import org.jspecify.annotations.NullMarked;

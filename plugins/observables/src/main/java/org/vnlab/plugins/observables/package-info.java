/** Measurements on solutions. */
@NullMarked
package org.vnlab.plugins.observables;

import org.jspecify.annotations.NullMarked;

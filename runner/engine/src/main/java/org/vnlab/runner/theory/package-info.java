/** Asks a config's theories about its points. */
@NullMarked
package org.vnlab.runner.theory;

import org.jspecify.annotations.NullMarked;

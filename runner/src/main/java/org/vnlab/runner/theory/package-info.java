/** Asks a config's theory about its points. */
@NullMarked
package org.vnlab.runner.theory;

import org.jspecify.annotations.NullMarked;

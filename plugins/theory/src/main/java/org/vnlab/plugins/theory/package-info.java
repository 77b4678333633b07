/** The replica-symmetric theory. */
@NullMarked
package org.vnlab.plugins.theory;

import org.jspecify.annotations.NullMarked;

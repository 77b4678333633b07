/** Numeric kernels, each with a plain Java twin. */
@NullMarked
package org.vnlab.plugins.kernels;

import org.jspecify.annotations.NullMarked;

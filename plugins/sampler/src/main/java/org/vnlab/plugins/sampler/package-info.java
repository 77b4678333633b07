/** Uniform sampling of the solutions at a growth factor. */
@NullMarked
package org.vnlab.plugins.sampler;

import org.jspecify.annotations.NullMarked;

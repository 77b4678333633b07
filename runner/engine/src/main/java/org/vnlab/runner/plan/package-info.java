/** Turns an experiment into numbered rows, each with its plugins, seeds and identity. */
@NullMarked
package org.vnlab.runner.plan;

import org.jspecify.annotations.NullMarked;

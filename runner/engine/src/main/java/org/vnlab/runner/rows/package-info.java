/** Runs the missing rows of a plan on this machine, and verifies each answer. */
@NullMarked
package org.vnlab.runner.rows;

import org.jspecify.annotations.NullMarked;

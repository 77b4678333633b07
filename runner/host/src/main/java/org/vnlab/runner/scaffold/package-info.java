/** Writes the first files of a new plugin. */
@NullMarked
package org.vnlab.runner.scaffold;

import org.jspecify.annotations.NullMarked;

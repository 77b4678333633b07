/** Tables and summaries as text for a terminal. */
@NullMarked
package org.vnlab.runner.terminal;

import org.jspecify.annotations.NullMarked;

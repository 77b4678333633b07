/** The command line: a thin shell on the runner. */
@NullMarked
package org.vnlab.cli;

import org.jspecify.annotations.NullMarked;

/** Files, tables and digests, for every stage. */
@NullMarked
package org.vnlab.runner.io;

import org.jspecify.annotations.NullMarked;

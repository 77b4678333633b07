/** Turns stored rows into the tables of the output folder. */
@NullMarked
package org.vnlab.runner.analyse;

import org.jspecify.annotations.NullMarked;

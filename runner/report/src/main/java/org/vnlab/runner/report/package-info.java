/** Draws figures and pages from the tables of an output folder. */
@NullMarked
package org.vnlab.runner.report;

import org.jspecify.annotations.NullMarked;

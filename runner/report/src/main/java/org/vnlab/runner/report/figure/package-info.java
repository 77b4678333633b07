/** Turns an entry of {@code figures} and the tables of a run into a chart with its data. */
@NullMarked
package org.vnlab.runner.report.figure;

import org.jspecify.annotations.NullMarked;

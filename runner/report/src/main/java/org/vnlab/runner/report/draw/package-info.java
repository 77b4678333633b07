/** Draws charts as SVG. It knows nothing of experiments, and alone knows the plotting library. */
@NullMarked
package org.vnlab.runner.report.draw;

import org.jspecify.annotations.NullMarked;

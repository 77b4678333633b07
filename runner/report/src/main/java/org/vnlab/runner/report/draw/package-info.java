/**
 * Draws charts as SVG, and knows nothing of experiments. Start at {@link
 * org.vnlab.runner.report.draw.Drawing}, which places the panels and the legend of a chart.
 */
@NullMarked
package org.vnlab.runner.report.draw;

import org.jspecify.annotations.NullMarked;

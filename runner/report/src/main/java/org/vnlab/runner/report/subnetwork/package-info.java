/** Pictures of subnetworks. Only {@code SubnetworkSvg} loads the layout library. */
@NullMarked
package org.vnlab.runner.report.subnetwork;

import org.jspecify.annotations.NullMarked;

/** An interior-point solver with the growth factor as an unknown. */
@NullMarked
package org.vnlab.plugins.newton;

import org.jspecify.annotations.NullMarked;

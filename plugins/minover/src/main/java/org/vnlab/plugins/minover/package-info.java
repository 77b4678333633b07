/** The paper's algorithms. */
@NullMarked
package org.vnlab.plugins.minover;

import org.jspecify.annotations.NullMarked;

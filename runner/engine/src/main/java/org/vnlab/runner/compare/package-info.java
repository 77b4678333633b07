/** Compares solver variants on the instances that they share, from the tables of finished runs. */
@NullMarked
package org.vnlab.runner.compare;

import org.jspecify.annotations.NullMarked;

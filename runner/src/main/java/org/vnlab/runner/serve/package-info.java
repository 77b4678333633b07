/** Answers what Python asks about one network, for {@code vnlab serve} and for workers alike. */
@NullMarked
package org.vnlab.runner.serve;

import org.jspecify.annotations.NullMarked;

/** Global search and proofs for growth factors below 1. */
@NullMarked
package org.vnlab.plugins.contracting;

import org.jspecify.annotations.NullMarked;

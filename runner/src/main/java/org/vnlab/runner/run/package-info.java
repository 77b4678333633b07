/** Takes a config through every stage. */
@NullMarked
package org.vnlab.runner.run;

import org.jspecify.annotations.NullMarked;

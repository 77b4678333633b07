/** Loads a user's plugins from source files, jars and folders. */
@NullMarked
package org.vnlab.runner.load;

import org.jspecify.annotations.NullMarked;

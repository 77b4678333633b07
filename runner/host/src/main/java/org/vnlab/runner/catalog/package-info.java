/** Finds plugins and makes them, through Guice. */
@NullMarked
package org.vnlab.runner.catalog;

import org.jspecify.annotations.NullMarked;

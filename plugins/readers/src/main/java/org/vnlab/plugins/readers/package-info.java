/** Network file formats, and the generator that reads them. */
@NullMarked
package org.vnlab.plugins.readers;

import org.jspecify.annotations.NullMarked;

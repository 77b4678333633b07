/** Describes configs from the parameter records: as a JSON Schema, and as a reference page. */
@NullMarked
package org.vnlab.runner.reference;

import org.jspecify.annotations.NullMarked;

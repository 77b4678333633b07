/** Reads an experiment file, reports all its mistakes together, and expands its sweeps. */
@NullMarked
package org.vnlab.runner.config;

import org.jspecify.annotations.NullMarked;

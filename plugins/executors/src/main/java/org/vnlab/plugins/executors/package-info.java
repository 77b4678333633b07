/** Runs experiments on this machine or on a Slurm cluster. */
@NullMarked
package org.vnlab.plugins.executors;

import org.jspecify.annotations.NullMarked;

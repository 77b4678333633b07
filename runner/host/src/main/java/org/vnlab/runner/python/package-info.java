/**
 * Runs solvers written in Python, in worker processes.
 *
 * <p>{@link org.vnlab.runner.python.PythonPlugins} has a worker import the file and describe its
 * solvers. For each, a class and a parameter record are generated, so that the rest of vnlab sees
 * an ordinary plugin. Its calls go to a pool of workers, by the protocol in docs/python.md. The
 * other end is the package in python/vnlab, which the build copies into this module's jar.
 */
@NullMarked
package org.vnlab.runner.python;

import org.jspecify.annotations.NullMarked;

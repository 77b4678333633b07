/**
 * Runs generators, solvers and observables written in Python, in worker processes.
 *
 * <p>Start at {@link org.vnlab.runner.python.PythonPlugins}, which has a worker import the file and
 * describe its plugins. For each, a class and a parameter record are generated, so that the rest of
 * vnlab sees an ordinary plugin. Each of its calls is a {@code WorkerCall} to a worker from the
 * file's pool, by the protocol in docs/protocol.md. The other end is the package in python/vnlab,
 * which the build copies into this module's jar.
 */
@NullMarked
package org.vnlab.runner.python;

import org.jspecify.annotations.NullMarked;

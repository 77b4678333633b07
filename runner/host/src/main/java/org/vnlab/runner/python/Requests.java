package org.vnlab.runner.python;

import java.io.IOException;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Context;
import org.vnlab.api.Network;
import org.vnlab.api.Solver;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.catalog.PluginEntry;

/**
 * Answers what Python asks of vnlab, such as {@code solve} or {@code sample}. A script and a plugin
 * in a worker send the same requests. Answering needs the modules above this one, so ServiceLoader
 * finds the implementation.
 */
public interface Requests {
  /**
   * Who asks.
   *
   * @param context has the threads and the cancellation, and takes the warnings
   * @param solvers those that a plugin was given, by the names under which it knows them
   * @param mayName the plugins that it may ask for by id
   */
  record Caller(
      Catalog catalog,
      Context context,
      Map<String, Solver> solvers,
      Predicate<PluginEntry> mayName) {}

  /**
   * Returns the reply.
   *
   * @param network the one that was sent just before the request, if any
   * @throws org.vnlab.api.InputException if the request is wrong
   */
  Reply answer(Message request, @Nullable Network network, Caller caller)
      throws IOException, InterruptedException;
}

package org.vnlab.api;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The extension points. */
public enum PluginKind {
  /** Makes networks. */
  GENERATOR(Generator.class),
  /** Finds fluxes. */
  SOLVER(Solver.class),
  /** Measures. */
  OBSERVABLE(Observable.class),
  /** Predicts. */
  THEORY(Theory.class),
  /** Reads a file format. */
  READER(NetworkReader.class),
  /** Writes a file format. */
  WRITER(NetworkWriter.class),
  /** Decides where an experiment runs. */
  EXECUTOR(JobExecutor.class);

  private final Class<?> type;

  PluginKind(Class<?> type) {
    this.type = type;
  }

  /** Returns the kind whose interface this is, if any. */
  public static Optional<PluginKind> of(Class<?> type) {
    return Arrays.stream(values()).filter(kind -> kind.type == type).findFirst();
  }

  /** Returns the interface that plugins of this kind implement. */
  public Class<?> type() {
    return type;
  }

  /** Returns the word used in messages and on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}

package org.vnlab.cli;

import java.io.File;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the programs that some tests need. */
final class SearchPath {
  private SearchPath() {}

  static Optional<File> find(String name) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(directory -> new File(directory, name))
        .filter(File::canExecute)
        .findFirst();
  }
}

package org.vnlab.cli;

import java.nio.file.Path;

/** Writes the paths in suggested commands so that they can be pasted into a shell. */
final class Shell {
  private Shell() {}

  static String word(Path path) {
    String text = path.toString().replaceFirst("^(?=-|$)", "./");
    return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}

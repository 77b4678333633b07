package org.vnlab.runner;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.vnlab.api.PluginKind;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.scaffold.Scaffold;
import org.vnlab.runner.store.RunFile;

/**
 * A working plugin to start from, as {@code vnlab new-plugin} writes it. No file is ever replaced:
 * if one exists, nothing is written and an {@link org.vnlab.api.InputException} says so.
 */
public final class PluginTemplate {
  private final Scaffold scaffold;

  private PluginTemplate(Scaffold scaffold) {
    this.scaffold = scaffold;
  }

  /** Returns the kinds of plugin that have a template. */
  public static List<PluginKind> kinds() {
    return Scaffold.KINDS;
  }

  /** Returns the template for one of the {@link #kinds}, with a legal id that no built-in has. */
  public static PluginTemplate of(PluginKind kind, String id) throws IOException {
    if (!kinds().contains(kind)) {
      throw new IllegalArgumentException("there is no template for the kind " + kind.label());
    }
    return new PluginTemplate(new Scaffold(kind, id, Catalog.load(List.of())));
  }

  /** Writes one Java file into a folder, and returns it. */
  public Path writeJava(Path folder) throws IOException {
    return scaffold.writeFile(folder);
  }

  /** Writes one Python file into a folder, and returns it. */
  public Path writePython(Path folder) throws IOException {
    return scaffold.writePython(folder);
  }

  /** Writes a Maven project with a test into a folder, and returns its files, the pom first. */
  public List<Path> writeMavenProject(Path folder) throws IOException {
    return scaffold.writeProject(folder, RunFile.release());
  }
}

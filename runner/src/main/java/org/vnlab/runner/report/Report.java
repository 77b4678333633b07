package org.vnlab.runner.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.vnlab.runner.catalog.Catalog;

/** Writes the pages of output folders. */
public final class Report {
  private Report() {}

  /** Writes {@code report.html} and {@code figures/}, and returns what could not be drawn. */
  public static List<String> write(Path folder, Catalog catalog) throws IOException {
    return List.of();
  }

  /** Writes {@code index.html} for the output folders of a folder of configs. */
  public static void writeIndex(Path parent, List<Path> folders) throws IOException {}
}

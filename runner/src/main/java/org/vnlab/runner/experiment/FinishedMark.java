package org.vnlab.runner.experiment;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.vnlab.runner.analyse.ResultTables;
import org.vnlab.runner.io.AtomicFile;
import org.vnlab.runner.io.Digest;
import org.vnlab.runner.io.Json;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.report.Report;
import org.vnlab.runner.store.Store;

/**
 * Tells whether a run's tables and report need writing again. The mark is a digest of what they are
 * made from, and of the size and time of every file, so a new row or a lost figure spoils it.
 */
record FinishedMark(Plan plan, Path folder) {
  private Path file() {
    return folder.resolve(Store.FOLDER).resolve("finished");
  }

  boolean holds() throws IOException {
    return Files.isRegularFile(file())
        && Arrays.equals(Files.readAllBytes(file()), digest().getBytes(StandardCharsets.UTF_8));
  }

  void set() throws IOException {
    AtomicFile.write(file(), digest());
  }

  private String digest() throws IOException {
    List<String> parts =
        new ArrayList<>(List.of(plan.rowIndex().digest(), Json.pretty(plan.experiment().source())));
    plan.experiment()
        .theories()
        .forEach(theory -> parts.add(theory.digest(plan.catalog()::codeDigest)));
    for (Class<?> writer : List.of(ResultTables.class, Report.class)) {
      parts.add(Digest.ofCode(writer));
    }
    for (Path directory :
        List.of(folder, folder.resolve("figures"), folder.resolve(Store.FOLDER))) {
      for (File each : Objects.requireNonNullElse(directory.toFile().listFiles(), new File[0])) {
        // Of the store, only the rows count: its other files are written at every start.
        if (each.isFile()
            && (!directory.endsWith(Store.FOLDER) || each.getName().endsWith(".jsonl"))) {
          parts.add(each.getName() + " " + each.length() + " " + each.lastModified());
        }
      }
    }
    return Digest.of(parts.stream().sorted().toArray(String[]::new));
  }
}

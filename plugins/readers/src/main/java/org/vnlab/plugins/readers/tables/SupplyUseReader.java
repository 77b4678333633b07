package org.vnlab.plugins.readers.tables;

import java.io.IOException;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkFile;
import org.vnlab.api.NetworkReader;
import org.vnlab.api.Plugin;
import org.vnlab.plugins.readers.source.SourceFile;

/** Reads a pair of tables from one file. */
@Plugin(
    id = "supply-use",
    doc =
        "A workbook with a sheet of outputs (supply or make) and a sheet of inputs (use), or two ranges of cells in one table.")
public final class SupplyUseReader implements NetworkReader {
  @Override
  public boolean recognises(NetworkFile file) {
    return TableFiles.count(SourceFile.of(file)) == 2;
  }

  @Override
  public Network read(NetworkFile file) throws IOException {
    return TableReading.pair(SourceFile.of(file), SourceFile.of(file));
  }
}

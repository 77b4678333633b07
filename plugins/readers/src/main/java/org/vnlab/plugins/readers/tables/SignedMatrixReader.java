package org.vnlab.plugins.readers.tables;

import java.io.IOException;
import java.util.List;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkFile;
import org.vnlab.api.NetworkReader;
import org.vnlab.api.Plugin;
import org.vnlab.plugins.readers.source.SourceFile;

/** Reads one stoichiometric matrix. */
@Plugin(
    id = "signed-matrix",
    doc =
        "One table with a row for each species, in which outputs are positive and inputs negative.")
public final class SignedMatrixReader implements NetworkReader {
  @Override
  public boolean recognises(NetworkFile file) {
    return TableFiles.count(SourceFile.of(file)) == 1;
  }

  @Override
  public Network read(NetworkFile file) throws IOException {
    return new TableReading(List.of(SourceFile.of(file)), false).signed();
  }
}

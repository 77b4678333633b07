package org.vnlab.plugins.readers.tables;

import java.io.IOException;
import java.util.List;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkFile;
import org.vnlab.api.NetworkReader;
import org.vnlab.api.Plugin;
import org.vnlab.plugins.readers.source.SourceFile;

/** Reads a matrix of input coefficients. Nothing in such a file says what it is. */
@Plugin(
    id = "leontief",
    doc =
        "A square table of what each industry, a column, uses to make one unit of its own product. Only read when it is named as the format, or as a table of flows with output-row.")
public final class LeontiefReader implements NetworkReader {
  @Override
  public boolean recognises(NetworkFile file) {
    SourceFile source = SourceFile.of(file);
    return source.options().outputRow().isPresent() && TableFiles.count(source) > 0;
  }

  @Override
  public Network read(NetworkFile file) throws IOException {
    return new TableReading(List.of(SourceFile.of(file)), true).leontief();
  }
}

package org.vnlab.plugins.readers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkReader;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Plugin;
import org.vnlab.api.Plugins;
import org.vnlab.plugins.readers.grid.Spreadsheet;
import org.vnlab.plugins.readers.source.DropList;
import org.vnlab.plugins.readers.source.FileOptions;
import org.vnlab.plugins.readers.source.Notes;
import org.vnlab.plugins.readers.source.SourceFile;
import org.vnlab.plugins.readers.source.TextKind;
import org.vnlab.plugins.readers.tables.TableReading;

/** Opens what the options name, finds its reader, and reads the network as it is written. */
record FileReading(FileOptions options, Plugins plugins, DropList drops, List<String> notes) {
  /** These take any table, workbook or MATLAB file, so a reader that knows its own file wins. */
  private static final Set<String> GENERAL =
      Set.of("cobra-mat", "cobra-yaml", "equation-table", "signed-matrix", "supply-use");

  /**
   * A network with all its exchanges.
   *
   * @param source such as "model.xml as sbml"
   */
  record WholeNetwork(Network network, String source, boolean hasExchanges) {}

  WholeNetwork read() {
    try {
      if (options.path().isPresent()) {
        return read(open(options.path().get()));
      }
      SourceFile outputs = open(options.outputs().orElseThrow());
      SourceFile inputs =
          options.inputs().equals(options.outputs())
              ? outputs
              : open(options.inputs().orElseThrow());
      return pair(table(outputs, true), table(inputs, false));
    } catch (IOException unreadable) {
      throw new InputException(
          options.path().or(options::outputs).orElseThrow() + " cannot be read: " + unreadable,
          unreadable);
    } catch (OutOfMemoryError tooLarge) {
      throw new InputException(
          options.path().or(options::outputs).orElseThrow()
              + ": too large for the heap, whose limit is "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB; VNLAB_OPTS=-Xmx8g sets another");
    }
  }

  private SourceFile open(Path path) throws IOException {
    return SourceFile.open(path, options, drops);
  }

  private static boolean isArchive(SourceFile file) {
    return file.isZip() && !Spreadsheet.isWorkbook(file);
  }

  private static void refuseForeign(SourceFile file) {
    Optional<String> advice = ForeignFormats.advice(file);
    if (advice.isPresent()) {
      throw file.fault(advice.get());
    }
  }

  private WholeNetwork read(SourceFile file) throws IOException {
    if (isArchive(file)
        && readersOf(file).isEmpty()
        && options.format().filter(reader -> !isBuiltIn(reader)).isEmpty()) {
      refuseForeign(file);
      return unpacked(file);
    }
    NetworkReader reader =
        options.format().orElseGet(() -> plugins.create(NetworkReader.class, formatOf(file)));
    String format = reader.getClass().getAnnotation(Plugin.class).id();
    boolean isPlainText = isBuiltIn(reader) && isPlainText(file);
    if (isPlainText) {
      refuseOtherLanguage(file);
    }
    if (isBuiltIn(reader)) {
      file.refuseIdleOptions(format, Spreadsheet.isWorkbook(file));
      noteHiddenSheets(file);
    }
    file.guess().ifPresent(notes::add);
    Network network;
    try {
      network = reader.read(file);
    } catch (InputException refused) {
      throw ForeignFormats.bySyntax(file)
          .filter(any -> isPlainText)
          .map(file::fault)
          .orElse(refused);
    }
    // Which options a user's reader heeds shows only once it has asked for them.
    file.refuseIdleOptions(format, Spreadsheet.isWorkbook(file));
    return new WholeNetwork(network, file.name() + " as " + format, reader.hasExchanges());
  }

  private static boolean isPlainText(SourceFile file) {
    return !Spreadsheet.isWorkbook(file) && !file.isMatlab() && TextKind.of(file) != TextKind.XML;
  }

  /** The languages of other programs may pass for a list or a table. */
  private static void refuseOtherLanguage(SourceFile file) {
    if (TextKind.of(file) == TextKind.OTHER || ForeignFormats.byKeywords(file).isPresent()) {
      refuseForeign(file);
    }
  }

  private void noteHiddenSheets(SourceFile file) {
    if (Spreadsheet.isWorkbook(file)) {
      Notes.add(
          notes,
          "Hidden sheets, not read unless --sheet names them",
          Spreadsheet.of(file).passedOver());
    }
  }

  private boolean isBuiltIn(NetworkReader reader) {
    return reader.getClass().getPackageName().startsWith(getClass().getPackageName());
  }

  private WholeNetwork unpacked(SourceFile archive) throws IOException {
    List<SourceFile> networks = candidates(archive);
    if (networks.size() == 1) {
      return read(networks.get(0));
    }
    List<SourceFile> outputs = called(true, archive, networks);
    List<SourceFile> inputs = called(false, archive, networks);
    if (networks.size() != 2 || outputs.size() != 1 || inputs.size() != 1) {
      throw notOne(archive, networks);
    }
    return pair(outputs.get(0), inputs.get(0));
  }

  /** Returns an archive's only file, or those of its files that some reader knows. */
  private List<SourceFile> candidates(SourceFile archive) throws IOException {
    List<SourceFile> files = archive.members().stream().filter(file -> !isArchive(file)).toList();
    return files.size() == 1
        ? files
        : files.stream().filter(file -> !readersOf(file).isEmpty()).toList();
  }

  private static List<SourceFile> called(
      boolean outputs, SourceFile archive, List<SourceFile> files) {
    return Spreadsheet.calledAs(
        outputs,
        files,
        file ->
            file.name().substring(Math.max(archive.name().length(), file.name().lastIndexOf('/'))));
  }

  private static InputException notOne(SourceFile archive, List<SourceFile> networks) {
    return archive.fault(
        "expected a zip that holds one network, found "
            + (networks.isEmpty()
                ? "none among its files: " + Notes.counted(archive.memberNames())
                : Notes.counted(
                    networks.stream()
                        .map(file -> file.name().substring(archive.name().length() + 1))
                        .toList()))
            + "; unpack it, and name the file");
  }

  private SourceFile table(SourceFile file, boolean isOutputs) throws IOException {
    if (file.isMatlab()) {
      throw file.fault(
          "expected a table; give a MATLAB model by itself, without --outputs and --inputs");
    }
    if (isPlainText(file)) {
      refuseOtherLanguage(file);
    } else if (!Spreadsheet.isWorkbook(file)) {
      refuseForeign(file);
    }
    if (!isArchive(file)) {
      return file;
    }
    List<SourceFile> tables = candidates(file);
    List<SourceFile> meant = tables.size() == 1 ? tables : called(isOutputs, file, tables);
    if (meant.size() != 1) {
      throw notOne(file, tables);
    }
    return table(meant.get(0), isOutputs);
  }

  private WholeNetwork pair(SourceFile outputs, SourceFile inputs) throws IOException {
    if (!options.sheet().isEmpty()
        && !Spreadsheet.isWorkbook(outputs)
        && !Spreadsheet.isWorkbook(inputs)) {
      throw outputs.fault("--sheet is for workbooks, and neither table is one");
    }
    for (SourceFile table : Stream.of(outputs, inputs).distinct().toList()) {
      table.guess().ifPresent(notes::add);
      noteHiddenSheets(table);
    }
    return new WholeNetwork(TableReading.pair(outputs, inputs), "two tables", false);
  }

  private List<String> readersOf(SourceFile file) {
    List<String> ids = plugins.ids(NetworkReader.class);
    List<String> special =
        ids.stream().filter(id -> !GENERAL.contains(id) && recognises(id, file)).toList();
    return special.isEmpty()
        ? ids.stream().filter(id -> GENERAL.contains(id) && recognises(id, file)).toList()
        : special;
  }

  private boolean recognises(String id, SourceFile file) {
    try {
      return plugins.create(NetworkReader.class, id).recognises(file);
    } catch (ParameterException needsValue) {
      // A reader with a required parameter reads only what format gives it.
      return false;
    }
  }

  private String formatOf(SourceFile file) {
    List<String> matches = readersOf(file);
    if (matches.size() == 1) {
      return matches.get(0);
    }
    refuseForeign(file);
    throw file.fault(
        matches.isEmpty()
            ? "not in a known format ("
                + String.join(", ", plugins.ids(NetworkReader.class))
                + "); give tables as a pair, with --outputs and --inputs"
            : "this could be " + String.join(" or ", matches) + "; choose with --format");
  }
}

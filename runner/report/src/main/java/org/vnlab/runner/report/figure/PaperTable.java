package org.vnlab.runner.report.figure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.api.TableDeclaration;
import org.vnlab.runner.io.AtomicFile;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.draw.TexTable;
import org.vnlab.runner.report.draw.TexText;
import org.vnlab.runner.store.DeclaredOutput;
import org.vnlab.runner.store.RunFile;

/** Writes a table for a paper. As in a figure, a column X stands for X with its error. */
public final class PaperTable {
  private static final Pattern NUMBER = Pattern.compile("|-?(inf|\\d+(\\.\\d+)?(e-?\\d+)?)");

  private static final int MOST_KEYS = 6;
  private static final String UNPROVEN = "from solutions that are not proven optimal";

  private final KeyedTable source;
  private final List<Table.Row> rows;
  private final PaperColumns choice;
  private final Labels labels;
  private final WeakRows weak;
  private final List<String> footnotes = new ArrayList<>();

  private PaperTable(KeyedTable source, List<String> networkColumns) {
    this.source = source;
    choice = new PaperColumns(source, networkColumns);
    rows = source.table().rows();
    labels = new Labels(source);
    weak = new WeakRows(source.declaration());
  }

  /** Returns the names of a folder's tables, with the fits of its figures. */
  public static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder.toRealPath(), 2)) {
      Path real = folder.toRealPath();
      return files
          .map(file -> real.relativize(file).toString())
          .filter(file -> file.matches("[^/]+\\.csv|figures/.+\\.fit\\.csv"))
          .map(file -> file.replaceFirst("\\.csv$", ""))
          .sorted()
          .toList();
    }
  }

  /**
   * Writes NAME.tex beside NAME.csv, and returns it.
   *
   * @param columns none to choose them
   * @throws InputException if the table has no rows, or no such column
   */
  public static Path write(Path folder, String name, List<String> columns) throws IOException {
    RunFile.Contents run =
        Files.exists(folder.resolve(RunFile.NAME)) ? RunFile.read(folder).contents() : null;
    Path csv = folder.resolve(name + ".csv");
    PaperTable table =
        run == null
            ? new PaperTable(
                new KeyedTable(name, Table.read(csv), List.of(), List.of(), DeclaredOutput.empty()),
                List.of())
            : new PaperTable(new RunTables(folder, run).source(name), run.networkColumns());
    if (table.rows.isEmpty()) {
      throw new InputException(csv + " has no rows");
    }
    AtomicFile.write(folder.resolve(name + ".tex"), table.tex(columns));
    return folder.resolve(name + ".tex");
  }

  private String tex(List<String> asked) {
    List<String> names =
        asked.isEmpty() ? choice.shown() : asked.stream().map(this::spelt).toList();
    if (names.isEmpty()) {
      throw new InputException(
          "the rows of " + source.name() + ".csv are all alike; choose its columns with --columns");
    }
    List<Quantity> shown =
        names.stream().map(name -> Quantity.of(source, "--columns", name)).toList();
    StringBuilder tex = new StringBuilder("% This needs \\usepackage{booktabs}.\n");
    tex.append("% After \\pm stands one standard error, and in brackets a 95% interval.\n");
    for (String column : choice.statedOnce()) {
      tex.append(
          Words.printable("% In every row, " + column + " = " + rows.get(0).text(column)) + "\n");
    }
    int count = keyCount(shown);
    List<TexTable.Column> keys = shown.stream().limit(count).map(key -> column(key, true)).toList();
    List<TexTable.Column> values =
        shown.stream().skip(count).map(value -> column(value, false)).toList();
    tex.append(new TexTable(keys, values).tex(asked.isEmpty()));
    for (String note : footnotes) {
      tex.append("\n\\noindent{\\footnotesize " + sign(note) + " " + TexText.escape(note) + "}\n");
    }
    return tex.toString();
  }

  /** A config's n-ef is a table's n_ef, but the settings in brackets keep their hyphens. */
  private String spelt(String typed) {
    return source.has(typed) ? typed : typed.strip().replaceAll("-(?![^\\[]*])", "_");
  }

  /** Returns how many columns, from the first, it takes to tell the rows apart. */
  private int keyCount(List<Quantity> shown) {
    int most = Math.min(MOST_KEYS, shown.size());
    for (int count = 0; count < most; count++) {
      Set<List<String>> names = new HashSet<>();
      List<Quantity> keys = shown.subList(0, count);
      rows.forEach(row -> names.add(keys.stream().map(key -> row.text(key.column())).toList()));
      if (names.size() == rows.size() || hasError(shown.get(count), rows.get(0))) {
        return count;
      }
    }
    return Math.min(1, most);
  }

  private static boolean hasError(Quantity quantity, Table.Row row) {
    return !Double.isNaN(quantity.error(row));
  }

  private TexTable.Column column(Quantity quantity, boolean isKey) {
    String column = quantity.column();
    boolean numeric = rows.stream().allMatch(row -> NUMBER.matcher(row.text(column)).matches());
    // A growth factor differs from 1 only in its later digits.
    int usual = column.matches("(rho|upper)(_mean)?") ? 7 : column.contains("_theory") ? 4 : 3;
    int digits = isKey && numeric ? digitsThatKeepApart(quantity, usual) : usual;
    List<String> cells = new ArrayList<>();
    for (Table.Row row : rows) {
      cells.add(
          numeric
              ? cell(quantity, row, digits) + (isKey ? "" : caveat(quantity, row))
              : TexText.escape(Words.firstLine(row.text(column))));
    }
    return new TexTable.Column(heading(quantity.name()), numeric, cells);
  }

  private String heading(String name) {
    Matcher about = PaperColumns.ABOUT.matcher(name);
    return about.matches() && choice.declared(name).isEmpty()
        ? labels.of(about.group(1)) + " " + name.substring(about.start(2)).replace('_', '\u00a0')
        : labels.of(name);
  }

  private int digitsThatKeepApart(Quantity key, int digits) {
    List<Double> values = rows.stream().map(key::value).distinct().toList();
    long shown = values.stream().map(value -> TexText.number(value, digits)).distinct().count();
    return shown == values.size() || digits >= 17 ? digits : digitsThatKeepApart(key, digits + 1);
  }

  private static String cell(Quantity quantity, Table.Row row, int digits) {
    if (quantity.hasInterval(row)) {
      return TexText.withInterval(quantity.value(row), quantity.low(row), quantity.high(row));
    }
    return hasError(quantity, row)
        ? TexText.withError(quantity.value(row), quantity.error(row))
        : TexText.number(quantity.value(row), digits);
  }

  /** Returns the sign of a footnote, for a value that a figure would draw open. */
  private String caveat(Quantity quantity, Table.Row row) {
    String name = quantity.name();
    boolean measured =
        !source.keys().contains(name)
            && (name.equals("rho") || hasError(quantity, row) || choice.declared(name).isPresent());
    String otherwise = quantity.isUnproven(row) ? UNPROVEN : "";
    String note = weak.of(row).map(TableDeclaration.Weakness::reason).orElse(otherwise);
    if (!measured || note.isEmpty() || row.text(quantity.column()).isEmpty()) {
      return "";
    }
    if (!footnotes.contains(note)) {
      footnotes.add(note);
    }
    return "\\rlap{" + sign(note) + "}";
  }

  private String sign(String footnote) {
    return "\\textsuperscript{" + (char) ('a' + footnotes.indexOf(footnote) % 26) + "}";
  }
}

package org.vnlab.runner.report.figure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vnlab.api.ColumnDeclaration;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.report.draw.Markup;
import org.vnlab.runner.store.DeclaredOutput;

/** The symbols of the columns, as the field writes them. */
public final class Labels {
  /** Those of the model itself; plugins declare their own. */
  private static final Map<String, String> SYMBOLS =
      Map.of(
          "reactions",
          "$N$",
          "species",
          "$M$",
          "n",
          "$n$",
          "n_ef",
          "$n_{ef}$",
          "phi",
          "$φ$",
          "sigma",
          "$σ$",
          "rho",
          "$ρ*$",
          "g_scaled",
          "$g*/√k$");

  private static final Set<String> SELF_EXPLAINING =
      Set.of("solver", "observable", "network", "point", "theory_name");

  /** A decimal that is a whole cell, or the value of a setting within one. */
  private static final Pattern DECIMAL =
      Pattern.compile("(?<=^|=|= )-?\\d*\\.\\d+(?:[eE]-?\\d{1,3})?(?=$|[,\\]])");

  private static final int FEWEST_DIGITS = 3;
  private static final int ALL_DIGITS = 17;

  private final KeyedTable source;
  private final Map<String, Integer> digits = new HashMap<>();

  Labels(KeyedTable source) {
    this.source = source;
  }

  /** Returns the markup of a column that describes an optimum. */
  public static String symbol(String column, DeclaredOutput declared) {
    String[] parts = column.split("(?=\\[)", 2);
    return symbol(declared.column(column))
            .orElse(SYMBOLS.getOrDefault(parts[0], Markup.literal(parts[0].replace('_', ' '))))
        + (parts.length > 1 ? " " + Markup.literal(parts[1]) : "");
  }

  private static Optional<String> symbol(Optional<ColumnDeclaration> column) {
    return column.map(ColumnDeclaration::symbol).filter(symbol -> !symbol.isEmpty());
  }

  /** Returns the markup of a theory's name, which is empty for a config's only theory. */
  public static String theory(String name) {
    return name.isEmpty()
        ? "theory"
        : Markup.literal(name.replaceFirst("\\[(.*)]$", ", $1").replace("=", " = "));
  }

  /** Returns "1.234 ± 0.056", with the digits that the error leaves meaningful. */
  public static String measured(double value, double error) {
    if (!(error > 1e-12 * Math.abs(value)) || !Double.isFinite(value + error)) {
      return Words.significant(value, 7).replace('-', '−');
    }
    int decimals = Math.max(0, 1 - (int) Math.floor(Math.log10(error)));
    String pattern =
        decimals > 9 && Math.abs(value) < 1e-5 || Math.abs(value) > 1e9
            ? "%.3e ± %.1e"
            : "%." + decimals + "f ± %." + decimals + "f";
    return Words.format(pattern, value, error).replace('-', '−');
  }

  String of(String column) {
    String general = symbol(column, source.declared());
    // In a table with keys, a growth factor is one that was tried, and not the optimum.
    boolean tried = SYMBOLS.containsKey(column) && !source.keys().isEmpty();
    return symbol(source.declared(column)).orElse(tried ? general.replace("*", "") : general);
  }

  /** Returns "φ = 0.5, lp" and the like. */
  String of(Map<String, String> cells) {
    return cells.entrySet().stream()
        .map(cell -> of(cell.getKey(), cell.getValue()))
        .filter(label -> !label.isEmpty())
        .collect(Collectors.joining(", "));
  }

  private String of(String column, String value) {
    return column.equals(FigureSpec.EACH_Y) ? of(value) : setting(column, rounded(column, value));
  }

  /** Returns a cell with the fewest digits that keep the cells of its column apart. */
  String rounded(String column, String cell) {
    return rounded(cell, digits.computeIfAbsent(column, this::digitsNeeded));
  }

  private int digitsNeeded(String column) {
    List<String> cells =
        source.table().rows().stream().map(row -> row.text(column)).distinct().toList();
    return IntStream.range(FEWEST_DIGITS, ALL_DIGITS)
        .filter(
            count ->
                cells.stream().map(cell -> rounded(cell, count)).distinct().count() == cells.size())
        .findFirst()
        .orElse(ALL_DIGITS);
  }

  private static String rounded(String cell, int count) {
    return DECIMAL
        .matcher(cell)
        .replaceAll(
            number -> {
              // Near 1 it is the distance from 1 that matters, as for a growth factor.
              double value = Double.parseDouble(number.group());
              double zeros = Math.min(ALL_DIGITS, -Math.log10(Math.abs(value - 1)));
              return Words.significant(value, count + (int) Math.max(0, zeros));
            });
  }

  private String setting(String column, String value) {
    // The text of a key, such as "reversible" or "g_scaled=-2", says what it is.
    boolean isKey = source.keys().contains(column);
    if (isKey && value.matches("\\w+=[-+.\\deE]+")) {
      return setting(
          value.substring(0, value.indexOf('=')), value.substring(value.indexOf('=') + 1));
    }
    double number = new Table.Row(Map.of(column, value)).number(column);
    String shown =
        Double.isNaN(number)
            ? Markup.literal(value)
            : Words.significant(number, ALL_DIGITS).replace('-', '−');
    return value.isEmpty() || SELF_EXPLAINING.contains(column) || (isKey && Double.isNaN(number))
        ? shown
        : of(column) + " = " + shown;
  }
}

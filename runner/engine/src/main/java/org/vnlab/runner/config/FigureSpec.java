package org.vnlab.runner.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vnlab.api.Param;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Parameters;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Words;

/** An entry of a config's {@code figures}. */
public record FigureSpec(
    @Param(doc = "The name of its files in figures/; by default Y-X.") Optional<String> name,
    @Param(doc = "The heading in the report.") Optional<String> title,
    @Param(doc = "Text below the figure.") Optional<String> caption,
    @Param(doc = "The table of the output folder to draw from, without .csv.", orElse = "summary")
        String table,
    @Param(doc = "The column along the horizontal axis.") String x,
    @Param(
            doc =
                "The columns along the vertical axis; in the summary, X stands for X_mean with its error.")
        List<String> y,
    @Param(
            doc =
                "The columns whose values tell curves apart; others are added where rows would mix.")
        List<String> series,
    @Param(doc = "The columns whose values get a panel each; the word y gives each y its own.")
        List<String> panels,
    @Param(doc = "Conditions that the rows must meet, such as phi=1, n_ef<1 or reactions=50|100.")
        List<String> where,
    @Param(doc = "Further conditions, for a second panel that shows those rows alone.")
        List<String> detail,
    @Param(doc = "The horizontal scale.", orElse = "auto") Scale xScale,
    @Param(doc = "The vertical scale.", orElse = "auto") Scale yScale,
    @Param(doc = "The left end of the horizontal axis.") Optional<Double> xMin,
    @Param(doc = "The right end of the horizontal axis.") Optional<Double> xMax,
    @Param(doc = "The lower end of the vertical axis.") Optional<Double> yMin,
    @Param(doc = "The upper end of the vertical axis.") Optional<Double> yMax,
    @Param(doc = "Whether panels of one quantity share their vertical axis.", orElse = "true")
        boolean shareY,
    @Param(doc = "The label of the horizontal axis; LaTeX between dollar signs is set.")
        Optional<String> xLabel,
    @Param(doc = "The label of the vertical axis.") Optional<String> yLabel,
    @Param(
            doc =
                "How measurements are drawn. A histogram counts the values of x, by default in results, and takes no y.",
            orElse = "auto")
        Style style,
    @Param(doc = "The bins of a histogram.", orElse = "20", min = 1, max = 1000) int bins,
    @Param(doc = "Whether to draw the theories, where the experiment has any.", orElse = "true")
        boolean theory,
    @Param(
            doc =
                "Whether to shade the phases that the last theory predicts along the sweep; y must be in units of g_scaled.",
            orElse = "false")
        boolean phases,
    @Param(
            doc =
                "A fit: y = a x^b or y = limit + a x^-p to each curve, or the x at which the curves cross.",
            orElse = "none")
        Fit fit,
    @Param(doc = "The power p of 1/x in an extrapolation.", orElse = "1", positive = true, max = 10)
        double fitPower,
    @Param(doc = "The least x that a fit uses.") Optional<Double> fitFrom,
    @Param(doc = "The greatest x that a fit uses.") Optional<Double> fitTo,
    @Param(doc = FigureOutput.FORMAT_DOC) List<FigureOutput.Format> format,
    @Param(doc = FigureOutput.WIDTH_DOC) Optional<String> width,
    @Param(doc = FigureOutput.HEIGHT_DOC) Optional<String> height,
    @Param(doc = FigureOutput.FONT_SIZE_DOC, min = 4, max = 40) Optional<Double> fontSize) {

  /** The word in {@code panels} and {@code series} that stands for the columns of {@code y}. */
  public static final String EACH_Y = "y";

  /** The table that is drawn by default. */
  public static final String SUMMARY = "summary";

  /** What a histogram has along its vertical axis. */
  public static final String DENSITY = "density";

  /** The scale of an axis. */
  public enum Scale {
    AUTO,
    LINEAR,
    LOG
  }

  /** How measurements are drawn. */
  public enum Style {
    AUTO,
    POINTS,
    JOINED,
    LINES,
    STEPS,
    HISTOGRAM
  }

  /** A kind of fit. */
  public enum Fit {
    NONE,
    POWER_LAW,
    EXTRAPOLATE,
    CROSSING
  }

  /** Checks what needs no table, and spells columns as the tables do. */
  public FigureSpec {
    table = column(table).replaceFirst("\\.csv$", "");
    x = column(x);
    y = y.stream().map(FigureSpec::column).distinct().toList();
    series = series.stream().map(FigureSpec::column).distinct().toList();
    panels = panels.stream().map(FigureSpec::column).distinct().toList();
    if (style == Style.HISTOGRAM) {
      if (!List.of(DENSITY).containsAll(y)) {
        throw new ParameterException("y", "a histogram takes no y; it counts the values of x");
      }
      y = List.of(DENSITY);
      table = table.equals(SUMMARY) ? "results" : table;
    }
    if (y.isEmpty()) {
      throw new ParameterException("y", "missing y: a column, or a list of columns");
    }
    if (!table.matches("\\w+")) {
      throw new ParameterException(
          "table",
          "expected the name of a table in the output folder, such as pi, got "
              + Text.quoted(table));
    }
    if (name.filter(given -> !Words.fileName(given).equals(given)).isPresent()) {
      throw new ParameterException(
          "name",
          "expected a name fit for a file, such as " + Text.quoted(Words.fileName(name.get())));
    }
    where.forEach(text -> Condition.parse("where", text));
    detail.forEach(text -> Condition.parse("detail", text));
    FigureOutput.checkLengths(width, height);
    checkLimits("x", xMin, xMax, xScale == Scale.LOG);
    checkLimits("y", yMin, yMax, yScale == Scale.LOG);
    if (fit == Fit.NONE && (fitFrom.isPresent() || fitTo.isPresent() || fitPower != 1)) {
      throw new ParameterException("fit", "missing fit: power-law, extrapolate or crossing");
    }
    if (fit == Fit.EXTRAPOLATE && xScale == Scale.LOG) {
      throw new ParameterException(
          "x-scale", "an extrapolation ends at 1/x = 0, which a log scale cannot show");
    }
  }

  /** Returns a column as the tables spell it: a config's n-ef is their n_ef. */
  static String column(String written) {
    String[] parts = written.strip().split("(?=\\[)", 2);
    return parts[0].replace('-', '_') + (parts.length > 1 ? parts[1] : "");
  }

  private static void checkLimits(
      String axis, Optional<Double> min, Optional<Double> max, boolean log) {
    if (min.isPresent() && max.isPresent() && min.get() >= max.get()) {
      throw new ParameterException(
          axis + "-max", "expected " + axis + "-max above " + axis + "-min");
    }
    if (log && Math.min(min.orElse(1.0), max.orElse(1.0)) <= 0) {
      throw new ParameterException(
          axis + (min.orElse(1.0) <= 0 ? "-min" : "-max"), "a log scale needs limits above 0");
    }
  }

  /** Returns a figure from settings such as {@code "x=n_ef"}. */
  public static FigureSpec of(String... settings) {
    return Parameters.of(FigureSpec.class, settings);
  }

  /** Returns the texts that may hold LaTeX, by their keys. */
  public Map<String, String> labels() {
    Map<String, String> labels = new LinkedHashMap<>();
    title.ifPresent(text -> labels.put("title", text));
    caption.ifPresent(text -> labels.put("caption", text));
    xLabel.ifPresent(text -> labels.put("x-label", text));
    yLabel.ifPresent(text -> labels.put("y-label", text));
    return labels;
  }

  /** Returns how this figure asks to be saved. */
  public FigureOutput output() {
    return new FigureOutput(format, width, height, fontSize);
  }

  /** Returns the conditions of {@code where}. */
  public List<Condition> filters() {
    return where.stream().map(text -> Condition.parse("where", text)).toList();
  }

  /** Returns the conditions of {@code detail}. */
  public List<Condition> detailFilters() {
    return detail.stream().map(text -> Condition.parse("detail", text)).toList();
  }

  /** Returns the columns that it names, by the key that names them. */
  public Map<String, List<String>> columns() {
    Map<String, List<String>> columns = new LinkedHashMap<>();
    columns.put("x", List.of(x));
    columns.put("y", style == Style.HISTOGRAM ? List.of() : y);
    columns.put("series", series.stream().filter(column -> !column.equals(EACH_Y)).toList());
    columns.put("panels", panels.stream().filter(column -> !column.equals(EACH_Y)).toList());
    columns.put("where", filters().stream().map(Condition::column).toList());
    columns.put("detail", detailFilters().stream().map(Condition::column).toList());
    return columns;
  }
}

package org.vnlab.api;

/**
 * What a column means. Start from {@link #of}; each further method returns a copy.
 *
 * @param help one line
 * @param symbol its label in figures, with LaTeX between dollar signs; empty for its name
 * @param figure the default figure that it shares with related columns, or empty
 * @param limit see {@link #asLimit}; empty for any other column
 */
public record ColumnDeclaration(
    String name,
    String help,
    String symbol,
    Prominence prominence,
    String figure,
    String figureTitle,
    String limit) {
  /** How much room a column gets in summaries and default figures. */
  public enum Prominence {
    /** It comes first, and is what its table's figure shows. */
    LEADING,
    /** It is shown while there is room. */
    PLAIN,
    /** It follows from other columns or only counts the work, and is left to the CSV file. */
    MINOR
  }

  /** Checks the name. */
  public ColumnDeclaration {
    TableRow.checkedName(name);
  }

  /** Declares a column, with one line of help. */
  public static ColumnDeclaration of(String name, String help) {
    return new ColumnDeclaration(name, help, "", Prominence.PLAIN, "", "", "");
  }

  /** Gives it a symbol, such as {@code "$\\psi_0$"}. */
  public ColumnDeclaration withSymbol(String latex) {
    return new ColumnDeclaration(name, help, latex, prominence, figure, figureTitle, limit);
  }

  /** Makes it {@link Prominence#LEADING}. */
  public ColumnDeclaration leading() {
    return new ColumnDeclaration(
        name, help, symbol, Prominence.LEADING, figure, figureTitle, limit);
  }

  /** Makes it {@link Prominence#MINOR}. */
  public ColumnDeclaration minor() {
    return new ColumnDeclaration(name, help, symbol, Prominence.MINOR, figure, figureTitle, limit);
  }

  /** Gives it a panel in the default figure of this file name, which other columns may share. */
  public ColumnDeclaration inFigure(String fileName, String title) {
    return new ColumnDeclaration(name, help, symbol, prominence, fileName, title, limit);
  }

  /**
   * Says that this prediction of a theory is the g_scaled above which the solutions are {@code
   * word}, such as "unstable". Figures shade that range, and give a line that label where the
   * theory's caveat has the word.
   */
  public ColumnDeclaration asLimit(String word) {
    return new ColumnDeclaration(name, help, symbol, prominence, figure, figureTitle, word);
  }
}

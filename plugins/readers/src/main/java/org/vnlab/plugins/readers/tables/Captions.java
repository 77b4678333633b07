package org.vnlab.plugins.readers.tables;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words by which tables name their own rows and columns. */
final class Captions {
  /** The label of the row that says which reactions are reversible. */
  static final String REVERSIBLE = "reversible";

  static final Pattern FLAGS =
      Pattern.compile("(?i)reversible|reversibility|is.?reversible|(?-i:rev)");
  static final Pattern LOWER = Pattern.compile("(?i)lb|lower.?bounds?|v.?min|lowbnd");
  static final Pattern UPPER = Pattern.compile("(?i)(?-i:ub|UB)|upper.?bounds?|v.?max|uppbnd");

  /** Labels of numbers that describe a species or a reaction, and are no amounts. */
  static final Pattern ATTRIBUTE =
      Pattern.compile(
          "(?i)years?|charges?|(molar |molecular )?(mass|weight)|mw|compartments?|direction|irrev(ersib\\w+)?|(is.?)?reversib\\w+"
              + "|obj(ective.*)?|(lower|upper)(.?bounds?)?|(?-i:lb|rev|Rev|REV|[Mm]in|Max|max)|m(in|ax)imum|rhs|flux|rates?|(source|note)s?:.*");

  /**
   * What national accounts add to the industries: in words, and as Eurostat and the OECD code it.
   */
  static final Pattern ACCOUNT =
      Pattern.compile(
          "(?i).*\\b(value added|compensation of employees|final (demand|consumption|uses?)|imports|exports"
              + "|capital formation|operating surplus|subsidies|inventories|consumption expenditures?|secondhand goods)\\b.*"
              + "|households|wages|(?-i:P3_S\\w+|P51[CG]|P[67]_\\w+|B1G|B2A3[GN]|D2\\dX3\\d|OTTM|TS_[BP]P|TF?U|VALU|HFCE|TXS_\\w+)");

  /** Labels such as R1, v2 and EX_glc. */
  static final Pattern REACTION_ID =
      Pattern.compile("(?i)(r|rxn|reaction|process|(?-i:v))[ _]?\\d+|(?-i:(R|EX)_.+)");

  static final Pattern TOTAL =
      Pattern.compile(
          "(?iu).*\\b((sub|cpa_)?tota(l|ls|le|ux)|sum|summe|(ins)?gesamt|of which|darunter)\\b.*");

  private static final String CPA = "cpa(08|2_1| ?20\\d\\d)?";
  private static final String NACE = "nace(_?r[12]| rev\\.? ?[12])?";
  static final Pattern SPECIES =
      word(
          "species|products?|commodit(y|ies)|goods?|metabolites?|mets?|compounds?|prod.na|prd.ava|güter|produits?|"
              + CPA);
  static final Pattern REACTIONS =
      word(
          "reactions?|rxns?|industr(y|ies)|activit(y|ies)|process(es)?|induse|ind.use|ind.impv|branch(es)?|"
              + NACE);
  private static final Pattern CODES =
      word(
          "(io)?codes?|(?-i:id|Id|No|no)|nr|numbers?|index|line|naics|i?sic|ioig|supg|unnamed(: \\d+)?|"
              + CPA
              + "|"
              + NACE);
  private static final Pattern OTHER =
      word(
          "names?|labels?|descriptions?|sectors?|regions?|countr(y|ies)|rows?|col(umn)?s?|from|to|(?-i:ID)");
  private static final Pattern VOCABULARY =
      Pattern.compile(SPECIES + "|" + REACTIONS + "|" + CODES + "|" + OTHER);

  private Captions() {}

  private static Pattern word(String words) {
    return Pattern.compile("(?iu)(?<![\\p{L}\\d])(" + words + ")(?![\\p{L}\\d])");
  }

  /**
   * Returns whether a cell names labels, and is none itself. All its words must say so, as in
   * "Product code" and "Column no.": "Pipe line" and "NAICS 111" are labels.
   */
  static boolean isCaption(String cell) {
    String rest = VOCABULARY.matcher(cell).replaceAll("");
    return rest.length() < cell.length() && rest.matches("(?i)(?:[\\p{P}\\p{S} ]|by|of|and| x )*+");
  }

  /** Returns whether a cell says that codes follow it. */
  static boolean announcesCodes(String cell) {
    boolean isNitricOxide = cell.matches("[Nn]o[-+_*]?");
    return cell.equals("#") || (CODES.matcher(cell).find() && isCaption(cell) && !isNitricOxide);
  }

  /** Reads a corner such as "Industry by commodity", which names the rows first. */
  static Optional<Boolean> reactionsFirst(String corner) {
    Matcher species = SPECIES.matcher(corner);
    Matcher reactions = REACTIONS.matcher(corner);
    if (!species.find() || !reactions.find()) {
      return Optional.empty();
    }
    // "Industries (columns), products (rows)" says it outright.
    boolean columnsFirst = corner.matches("(?i).*(\\bcol(umn)?s?\\b.*\\brows?\\b|→.*↓).*");
    return Optional.of((reactions.start() < species.start()) != columnsFirst);
  }
}

package org.vnlab.plugins.readers;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.vnlab.plugins.readers.source.SourceFile;
import org.vnlab.plugins.readers.source.TextKind;

/** Names the kinds of file that no built-in reader reads, with what to do about each. */
final class ForeignFormats {
  /** A pattern for the start of a file, and what to say of it. */
  private record ForeignFormat(String start, String advice) {
    boolean matches(String text) {
      return Pattern.compile(start, Pattern.DOTALL).matcher(text).lookingAt();
    }
  }

  private static final List<ForeignFormat> BY_BYTES =
      List.of(
          new ForeignFormat(
              "MATLAB 7\\.\\d MAT-file.*HDF5|MATLAB 7\\.3|\\x89HDF",
              "MATLAB 7.3 (HDF5), which vnlab does not read; in MATLAB, save('model.mat', 'model', '-v7')"),
          new ForeignFormat("MATLAB 5", "a MATLAB file that is cut short or damaged"),
          new ForeignFormat(
              "\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd|7z\\xbc\\xaf|Rar!|.{257}ustar",
              "an archive in xz, zstd, 7z, rar or tar; unpack it, or use gzip, bzip2 or zip"),
          new ForeignFormat(
              "PK.{28}mimetypeapplication/vnd\\.oasis",
              "an OpenDocument file; save it as xlsx or CSV"),
          new ForeignFormat(
              "%PDF",
              "a PDF; find the table that was published with it, or copy the equations into a text file"),
          new ForeignFormat("\\x93NUMPY", "a NumPy array; write it as text with numpy.savetxt"),
          new ForeignFormat("RD[XA][23]\n|X\n\\x00", "R data; write the table with write.csv"));

  private static final String SPECIES_AND_ARROWS =
      "write each reaction on a line of its own, as 2 A + B <=> C";

  /** These may pass for a list or a table, and their marks are unmistakable. */
  private static final List<ForeignFormat> BY_KEYWORDS =
      List.of(
          new ForeignFormat(
              "version https://git-lfs",
              "a Git LFS pointer, not a network; fetch the file with git lfs pull"),
          new ForeignFormat(
              "# Created by Octave",
              "Octave's text format; in Octave, save('-v7', 'model.mat', 'model')"),
          new ForeignFormat(
              "(?m).*^-ENZ(IR)?REV",
              "Metatool's format; write its reactions as a list, with -> or <=> in place of ="),
          new ForeignFormat(
              "(?m).*^begin (model|parameters|species|molecule types)",
              "BioNetGen; export the network with writeSBML"),
          new ForeignFormat(
              "(?m).*^ENTRY {2,}+\\S[^\n]*+\n(?=.*^(EQUATION {2}|DEFINITION {2}|NAME {2}|///))",
              "a KEGG flat file; copy the line EQUATION of each entry into a list, as R00010: C01083 + C00001 <=> 2 C00031"));

  /** These are named only once no reader could read the file. */
  private static final List<ForeignFormat> BY_SYNTAX =
      List.of(
          new ForeignFormat(
              "(?m).*^(\\h*+-\\h*+\\{?equation:|phases:|cantera-version:|ideal_gas\\(|\\w*reaction\\(\\s*+(equation ?= ?)?[\"']|\\h*+<ctml)",
              "a Cantera mechanism; list its reactions with ct.Solution(FILE).reaction_equations(), and take out third bodies such as (+M)"),
          new ForeignFormat(
              "(?mi).*^\\h*+((?-i:ELEM(ENTS)?|SPEC(IES)?|REAC(TIONS)?)\\b[^\n:,;]*+$(?=.*\\bEND\\h*+$)|elements\\s[^:]{0,999}\\bend\\s++species\\s"
                  + "|[^\\s=][^\n=]*+=[^\n=,;]{1,200}\\h\\d\\.?\\d*+[ED][-+]?\\d++(\\h++[-+]?[\\d.][\\d.ED+-]*+){2}\\h*+(!|$))",
              "a Chemkin mechanism; keep its equations, without rate constants and third bodies such as (+M), and write <=> for ="),
          new ForeignFormat(
              "(?m)(?!.* <?[-=]{1,2}> ).*(^|[\\h,;\"])[A-Za-z\\[][\\w@+\\[\\]()=#$:.%/\\\\*-]{0,2000}+>[\\w@+\\[\\]()=#$:.%/\\\\*-]{0,2000}+(?<![-=])>[A-Za-z\\[]",
              "reaction SMILES; give the molecules names, and " + SPECIES_AND_ARROWS),
          new ForeignFormat(
              "(?m).*^([^\n]{0,200}\\b(Reaction|Equation)\\W{1,3}Rate Law\\W{1,3}Flux|(?=[^\n]*\\h(=|->)\\h)[^\n]{0,400}?(\\d \\* [\"A-Za-z]|\\w\\{\\w++}|\\h(=|->) [^\n;]*+; {1,2}[\"A-Z][\\w\" ]*+$))",
              "COPASI's text; export the model from COPASI as SBML, or "
                  + SPECIES_AND_ARROWS
                  + ", with any modifier on both sides"));

  /** These are tried for a file that no reader knows. */
  private static final List<ForeignFormat> BY_TEXT =
      List.of(
          new ForeignFormat(
              "(?i)\\s*+(<\\?xml[^>]*+>\\s*+|<!--.*?-->\\s*+){0,20}<(!doctype\\s+html|html|head|body|table)\\b",
              "a web page, not a network; download the raw file that the page shows"),
          new ForeignFormat(
              "%%MatrixMarket",
              "Matrix Market; replace the lines above its entries by the header species reaction value"),
          new ForeignFormat(
              "\\s*<.*urn:schemas-microsoft-com:office:spreadsheet",
              "a workbook in the XML of Excel 2003; save it as xlsx"),
          new ForeignFormat(
              "\\s*<.*(cellml\\.org|biopax\\.org|KGML|<COPASI)",
              "CellML, BioPAX, KGML or COPASI's own format; export the model as SBML"),
          new ForeignFormat("\\s*<[?!\\w]", "XML, but not SBML; export the model as SBML"),
          new ForeignFormat(
              "(?i)[^\n]*\\b(substrate|reactant|educt)s?\\b[^\n]*\\bproducts?\\b",
              "a table with each side in a column; join them in one column, such as 2 A + B -> C, with the header equation"),
          new ForeignFormat(
              "(?m).*^[^\n]*\\w (=|\\\\\\w*arrow\\w*) \\w",
              "a list with no arrow that vnlab knows; write -> for one way, and <=> for both"),
          new ForeignFormat(
              "(?m).*^[^\n]{60000}",
              "a text whose first lines are too long to tell its format; give --format"));

  private ForeignFormats() {}

  /** Returns why a file cannot be read, if its kind is known. */
  static Optional<String> advice(SourceFile file) {
    if (file.head().isBlank()) {
      return Optional.of("the file is empty");
    }
    if (file.memberNames().stream()
        .anyMatch(name -> name.matches("xl/workbook\\.bin|word/document\\.xml"))) {
      return Optional.of(
          "this is a binary workbook (xlsb) or a Word document; save the table as xlsx or CSV");
    }
    return first(BY_BYTES, file.magic())
        .or(
            () ->
                file.isZip()
                    ? Optional.empty()
                    : byKeywords(file)
                        .or(() -> bySyntax(file))
                        .or(() -> first(BY_TEXT, file.head())))
        .or(
            () ->
                Optional.of(
                        "this file is binary, or in a damaged encoding, and in no format that vnlab knows")
                    .filter(any -> !file.isZip() && file.head().indexOf(0) >= 0));
  }

  private static Optional<String> first(List<ForeignFormat> formats, String text) {
    return formats.stream()
        .filter(format -> format.matches(text))
        .findFirst()
        .map(format -> "this is " + format.advice);
  }

  /** Returns the same for a text that a reader might take for its own. */
  static Optional<String> byKeywords(SourceFile file) {
    return first(BY_KEYWORDS, file.head());
  }

  /** Returns the same for a text that a reader has refused. */
  static Optional<String> bySyntax(SourceFile file) {
    TextKind kind = TextKind.of(file);
    return file.head().indexOf(0) >= 0 || kind == TextKind.JSON || kind == TextKind.COBRA_YAML
        ? Optional.empty()
        : first(BY_SYNTAX, file.head().replace("\r", ""));
  }
}

package org.vnlab.plugins.readers.source;

import java.lang.reflect.RecordComponent;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.api.NetworkReader;
import org.vnlab.api.Param;
import org.vnlab.api.Parameter;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Parameters;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.source.AppliesTo.Readers;

/** The parameters of the generator {@code file}. Each is also a flag of the commands that read. */
public record FileOptions(
    @Param(doc = "The network's file.") Optional<Path> path,
    @Param(
            doc =
                "The supplied species; or model, for those that the file's exchanges supply, which may have others beside it; closed, which leaves exchanges out;"
                    + " or open, which keeps them. By default the formats of metabolic models are closed, and the rest open.",
            keywords = {FileOptions.CLOSED, FileOptions.MODEL, FileOptions.OPEN})
        List<String> medium,
    @Param(doc = "Species to take out of the medium, which is then model by default.")
        List<String> withhold,
    @Param(
            doc =
                "The reader, as an id or as {type: ID, KEY: VALUE}; by default the content decides.")
        Optional<NetworkReader> format,
    @Param(doc = "The encoding of a file that is not Unicode; by default windows-1252.")
        Optional<String> encoding,
    @Param(doc = "A table of what each reaction makes, in place of path.") Optional<Path> outputs,
    @Param(doc = "The table of what each reaction uses.") Optional<Path> inputs,
    @Param(
            doc =
                "Tables: where they have their species; by default in rows, unless their captions or labels say otherwise.")
        @AppliesTo(Readers.TABLES)
        Optional<SpeciesIn> speciesIn,
    @Param(
            doc =
                "Tables: take only the first species and reactions, such as 17x15, or 15 for 15x15.")
        @AppliesTo(Readers.TABLES)
        Optional<String> block,
    @Param(doc = "The reactions and species to leave out. A species that is left out is free.")
        List<String> drop,
    @Param(doc = "Tables: how the two are paired where their labels differ.")
        @AppliesTo(Readers.TABLES)
        Optional<MatchBy> match,
    @Param(doc = "Tables: the decimal mark, where the numbers do not show it.")
        @AppliesTo(Readers.TABLES_AND_EQUATIONS)
        Optional<DecimalMark> decimal,
    @Param(doc = "Tables: keeps rows and columns whose labels look like totals.")
        @AppliesTo(Readers.TABLES)
        Optional<Boolean> keepTotals,
    @Param(doc = "Tables: where the outputs alone have their species.") @AppliesTo(Readers.PAIRS)
        Optional<SpeciesIn> outputsSpeciesIn,
    @Param(doc = "Tables: where the inputs alone have their species.") @AppliesTo(Readers.PAIRS)
        Optional<SpeciesIn> inputsSpeciesIn,
    @Param(
            doc =
                "Tables: what a withheld cell, such as n.p. or :, stands for; by default it is refused.")
        @AppliesTo(Readers.TABLES)
        Optional<MissingAs> missing,
    @Param(
            doc =
                "Tables: which of a first row and a first column of numbers are labels, where the tables do not show it.")
        @AppliesTo(Readers.TABLES)
        Optional<NumericLabels> labels,
    @Param(
            doc =
                "The sheets of a workbook to read; for a pair of tables, the outputs and then the inputs.")
        @AppliesTo(Readers.WORKBOOKS)
        List<String> sheet,
    @Param(
            doc =
                "Tables: the only cells to read, with their labels, such as B7:DA110; twice for the outputs and the inputs, or for several blocks of equations.")
        @AppliesTo(Readers.TABLES_AND_EQUATIONS)
        List<String> cells,
    @Param(
            doc =
                "Tables: the label of the row of each industry's output, in a symmetric table of flows.")
        @AppliesTo(Readers.TABLES)
        Optional<String> outputRow,
    @Param(doc = "Tables: the label of the row of wages, which buy the goods of consumption.")
        @AppliesTo(Readers.TABLES)
        Optional<String> wages,
    @Param(doc = "Tables: the label of the column of what households consume.")
        @AppliesTo(Readers.TABLES)
        Optional<String> consumption) {
  public static final String CLOSED = "closed";
  public static final String MODEL = "model";
  public static final String OPEN = "open";

  private static final List<String> KEYS =
      Parameters.declaredBy(FileOptions.class).stream().map(Parameter::key).toList();

  /** Which way a table lies. */
  public enum SpeciesIn {
    ROWS,
    COLUMNS
  }

  /** How the rows and columns of two tables are paired. */
  public enum MatchBy {
    LABEL,
    POSITION
  }

  /** The decimal mark. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  /** What a withheld cell stands for. */
  public enum MissingAs {
    ZERO
  }

  /** The edges of a table whose numbers are labels. */
  public enum NumericLabels {
    NONE,
    FIRST_ROW,
    FIRST_COLUMN,
    BOTH
  }

  /** Checks that there is one source. */
  public FileOptions {
    if (path.isPresent()
        ? outputs.isPresent() || inputs.isPresent()
        : outputs.isEmpty() || inputs.isEmpty()) {
      throw new ParameterException(
          "path", "expected either the path of a network's file, or both outputs and inputs");
    }
    if (!withhold.isEmpty() && (medium.equals(List.of(CLOSED)) || medium.equals(List.of(OPEN)))) {
      throw new ParameterException(
          "withhold",
          "withhold takes species out of a medium, so it goes with medium model or a list of species, not with "
              + medium.get(0));
    }
    if (block
        .filter(text -> !text.matches("[1-9]\\d{0,8}(\\s*[xX×]\\s*[1-9]\\d{0,8})?"))
        .isPresent()) {
      throw new ParameterException(
          "block",
          "block: expected SPECIESxREACTIONS, such as 17x15, got " + Text.quoted(block.get()));
    }
    cells = cells.stream().map(range -> CellRange.of(range).toString()).toList();
    if (wages.isPresent() != consumption.isPresent()) {
      throw new ParameterException(
          wages.isPresent() ? "wages" : "consumption",
          "expected both wages, the label of a row, and consumption, that of a column");
    }
    try {
      encoding = encoding.map(name -> Charset.forName(name).name());
    } catch (IllegalArgumentException unknown) {
      throw new ParameterException(
          "encoding",
          "expected an encoding such as windows-1250 or shift_jis, got "
              + Text.quoted(encoding.orElse("")));
    }
  }

  /** Returns the value of an option as text: nothing, one text, or one for each item of a list. */
  List<String> texts(String key) {
    if (!KEYS.contains(key)) {
      throw new InputException(
          "there is no option of reading " + Text.quoted(key) + Text.didYouMean(key, KEYS));
    }
    try {
      Object value = component(key).getAccessor().invoke(this);
      Stream<?> items =
          value instanceof List<?> list ? list.stream() : ((Optional<?>) value).stream();
      return items.map(Parameter::text).toList();
    } catch (ReflectiveOperationException unreachable) {
      throw new IllegalStateException(unreachable);
    }
  }

  /** Returns the keys of the options that were given, but mean nothing to this built-in reader. */
  List<String> idle(String reader, boolean isWorkbook) {
    return KEYS.stream()
        .filter(
            key -> {
              AppliesTo scope = component(key).getAnnotation(AppliesTo.class);
              return scope != null
                  && !scope.value().include(reader, isWorkbook)
                  && !texts(key).isEmpty();
            })
        .toList();
  }

  private static RecordComponent component(String key) {
    return FileOptions.class.getRecordComponents()[KEYS.indexOf(key)];
  }
}

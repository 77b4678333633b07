package org.vnlab.plugins.readers;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnlab.api.Context;
import org.vnlab.api.Generator;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkReader;
import org.vnlab.api.Param;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Plugin;
import org.vnlab.api.Plugins;
import org.vnlab.api.Text;

/** Gives the network of a file, or of a pair of tables, as every sample. */
@Plugin(
    id = "file",
    doc =
        "A network from a file in any format that a reader knows, plain or in gzip or bzip2, or from a pair of tables.")
public final class FileGenerator implements Generator {
  /** Which way a table lies. */
  public enum Axis {
    ROWS,
    COLUMNS
  }

  /** How the rows and columns of two tables are paired. */
  public enum Match {
    LABEL,
    POSITION
  }

  /** The decimal mark. */
  public enum Decimal {
    POINT,
    COMMA
  }

  /** The parameters. */
  public record Options(
      @Param(doc = "The network's file.") Optional<Path> path,
      @Param(
              doc =
                  "The supplied species; or model, for those that the file's exchanges supply; closed, which leaves exchanges out;"
                      + " or open, which keeps them. By default SBML and COBRA JSON are closed, and the rest open.",
              keywords = {Medium.CLOSED, Medium.MODEL, Medium.OPEN})
          List<String> medium,
      @Param(doc = "The reader's id; by default the content decides.") Optional<String> format,
      @Param(doc = "The encoding of a file that is not Unicode; by default windows-1252.")
          Optional<String> encoding,
      @Param(doc = "A CSV or TSV table of what each reaction makes, in place of path.")
          Optional<Path> outputs,
      @Param(doc = "The table of what each reaction uses.") Optional<Path> inputs,
      @Param(
              doc =
                  "Tables: where the outputs have their species; by default in rows, unless the corner cell says reaction.")
          Optional<Axis> speciesIn,
      @Param(
              doc =
                  "Tables: take only the first species and reactions, such as 17x15, or 15 for 15x15.")
          Optional<String> block,
      @Param(doc = "Tables: the labels of rows and columns to leave out.") List<String> drop,
      @Param(doc = "Tables: how the two are paired where their labels differ.")
          Optional<Match> match,
      @Param(doc = "Tables: the decimal mark, where the numbers do not show it.")
          Optional<Decimal> decimal,
      @Param(doc = "Tables: true keeps rows and columns whose labels look like totals.")
          Optional<Boolean> keepTotals) {
    /** Checks that there is one source. */
    public Options {
      if (path.isPresent()
          ? outputs.isPresent() || inputs.isPresent()
          : outputs.isEmpty() || inputs.isEmpty()) {
        throw new ParameterException(
            "path", "expected either the path of a network's file, or both outputs and inputs");
      }
      if (path.isPresent()
          && (!drop.isEmpty()
              || Stream.of(speciesIn, block, match, decimal, keepTotals)
                  .anyMatch(Optional::isPresent))) {
        throw new ParameterException(
            "path",
            "species-in, block, drop, match, decimal and keep-totals are for a pair of tables, given as outputs and inputs");
      }
      if (block
          .filter(text -> !text.matches("[1-9]\\d{0,8}(\\s*[xX×]\\s*[1-9]\\d{0,8})?"))
          .isPresent()) {
        throw new ParameterException(
            "block",
            "block: expected SPECIESxREACTIONS, such as 17x15, got " + Text.quoted(block.get()));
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
  }

  private record Reading(Network network, List<String> notes) {}

  private final Options options;
  private final Plugins plugins;
  private final Supplier<Reading> reading = Suppliers.memoize(this::read);

  /** Makes the generator; the file is read on first use. */
  public FileGenerator(Options options, Plugins plugins) {
    this.options = options;
    this.plugins = plugins;
  }

  @Override
  public Network generate(Context context) {
    return reading.get().network();
  }

  @Override
  public List<String> notes() {
    return reading.get().notes();
  }

  private Reading read() {
    List<String> notes = new ArrayList<>();
    Network whole;
    String fallback = Medium.OPEN;
    try {
      if (options.path().isPresent()) {
        SourceFile file = open(options.path().get(), notes);
        String format = options.format().orElseGet(() -> formatOf(file));
        NetworkReader reader = plugins.create(NetworkReader.class, format);
        whole = reader.read(file);
        fallback = reader.hasExchanges() ? Medium.CLOSED : fallback;
        notes.add("Read " + file.name() + " as " + format + ": " + counts(whole));
      } else {
        whole =
            TablePair.read(
                open(options.outputs().orElseThrow(), notes),
                open(options.inputs().orElseThrow(), notes),
                options);
        notes.add("Read two tables: " + counts(whole));
      }
    } catch (IOException unreadable) {
      throw new InputException(
          options.path().or(options::outputs).orElseThrow() + " cannot be read: " + unreadable,
          unreadable);
    }
    Network network =
        Medium.apply(whole, options.medium().isEmpty() ? List.of(fallback) : options.medium());
    notes.addAll(network.notes());
    Notes.add(
        notes,
        "Reactions that only run backwards, turned round and shown with a negative flux",
        IntStream.range(0, network.reactions())
            .filter(network::isTurnedRound)
            .mapToObj(network::reactionName)
            .toList());
    if (network != whole && network.size().entries() > 0 && !network.isEmpty(0)) {
      notes.add((network.isClosed() ? "Closed network: " : "On this medium: ") + counts(network));
    }
    return new Reading(network, List.copyOf(notes));
  }

  private SourceFile open(Path path, List<String> notes) throws IOException {
    SourceFile file = new SourceFile(path, options.encoding().map(Charset::forName));
    file.guess().ifPresent(notes::add);
    return file;
  }

  private static String counts(Network network) {
    return network.species()
        + " species, "
        + network.reactions()
        + (network.reactions() == 1 ? " reaction, " : " reactions, ")
        + network.size().reversible()
        + " reversible.";
  }

  private String formatOf(SourceFile file) {
    List<String> ids = plugins.ids(NetworkReader.class);
    List<String> matches =
        ids.stream()
            .filter(id -> plugins.create(NetworkReader.class, id).recognises(file))
            .toList();
    if (matches.size() == 1) {
      return matches.get(0);
    }
    throw new InputException(
        file.name()
            + (matches.isEmpty()
                ? ": not in a known format ("
                    + String.join(", ", ids)
                    + "); give tables as a pair, with outputs and inputs"
                : ": this could be " + String.join(" or ", matches) + "; choose with format"));
  }
}

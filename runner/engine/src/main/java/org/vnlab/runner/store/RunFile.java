package org.vnlab.runner.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.InputException;
import org.vnlab.api.Plugin;
import org.vnlab.api.TableRow;
import org.vnlab.runner.config.ConfigSource;
import org.vnlab.runner.config.Experiment;
import org.vnlab.runner.io.AtomicFile;
import org.vnlab.runner.io.Json;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.RowIndex;

/**
 * The content of {@code run.json}.
 *
 * @param resolved the config with every default, override and sweep written out
 * @param versions of vnlab and Java
 * @param libraries the version of each library on the class path
 * @param code a digest of each plugin's code
 * @param plan the digest of the rows that it describes; release 1.0.0 wrote none
 * @param contents what the tables hold; null until they are first written
 */
public record RunFile(
    String format,
    int formatVersion,
    String name,
    String description,
    String started,
    ConfigSource config,
    JsonNode resolved,
    Map<String, String> versions,
    Map<String, String> libraries,
    Map<String, String> code,
    Machine machine,
    @Nullable String plan,
    @Nullable Contents contents) {

  /** The file's name. */
  public static final String NAME = "run.json";

  /** The version of the output folder's format that this release writes. */
  public static final int VERSION = 1;

  private static final String FORMAT = "vnlab-run";
  private static final Pattern JAR = Pattern.compile("([\\w.-]+?)-(\\d+\\.[\\w.-]*)\\.jar");

  /**
   * What the tables of a run hold.
   *
   * @param seconds the wall time of the last command that worked here
   * @param counts rows by status, with "missing", "failed_observables" and any "temporary_faults"
   * @param kernels the kernels that ran, by solver variant
   * @param warnings how often each warning or failure came up
   * @param sharedCores whether any solve was timed while others ran
   * @param sweptColumns those of the network's columns that the config varies
   * @param measuredColumns the observables' and then the solvers' own columns in {@code
   *     results.csv}
   * @param files every table written, so that a later run can remove the stale ones
   */
  public record Contents(
      String finished,
      double seconds,
      Map<String, Long> counts,
      Map<String, Set<String>> kernels,
      Map<String, Long> warnings,
      boolean sharedCores,
      List<String> networkColumns,
      List<String> sweptColumns,
      List<String> solvers,
      List<String> measuredColumns,
      List<TableInfo> tables,
      List<String> files,
      DeclaredOutput declared) {
    /** Supplies the declarations of an earlier release. */
    public Contents {
      declared = Objects.requireNonNullElseGet(declared, () -> LegacyDeclarations.OUTPUT);
    }

    /** Returns the columns that tell where in the config a row of an observable's table belongs. */
    public List<String> placeColumns(Table table) {
      return Stream.concat(
              sweptColumns.stream(),
              Stream.of("solver", "observable").filter(key -> table.distinct(key).size() > 1))
          .toList();
    }

    /** Returns the rows that the next run would work on. */
    public long unfinished() {
      return Stream.of("failed", "failed_observables", "temporary_faults", "missing")
          .mapToLong(key -> counts.getOrDefault(key, 0L))
          .sum();
    }
  }

  /** An observable's table, {@code NAME.csv}. */
  public record TableInfo(String name, List<String> keys, Map<String, TableRow.Pooling> measures) {}

  /** Describes a run that starts now. */
  public static RunFile starting(Plan plan, int threads) {
    Experiment experiment = plan.experiment();
    Map<String, String> code = new TreeMap<>();
    experiment
        .plugins()
        .forEach(plugin -> code.put(CodeVersion.nameOf(plugin), plan.catalog().codeDigest(plugin)));
    Map<String, String> versions =
        new TreeMap<>(
            Map.of(
                "vnlab",
                release(),
                "api",
                Integer.toString(Plugin.API_VERSION),
                "java",
                Runtime.version().toString()));
    return new RunFile(
        FORMAT,
        VERSION,
        experiment.name(),
        experiment.general().description().orElse(""),
        Instant.now().toString(),
        experiment.source(),
        experiment.resolved(),
        versions,
        classPathVersions(),
        code,
        Machine.here(threads),
        plan.rowIndex().digest(),
        null);
  }

  private static Map<String, String> classPathVersions() {
    Map<String, String> versions = new TreeMap<>();
    Matcher jar = JAR.matcher(System.getProperty("java.class.path"));
    while (jar.find()) {
      versions.merge(
          jar.group(1), jar.group(2), (one, other) -> one.length() < other.length() ? one : other);
    }
    versions.keySet().removeIf(name -> name.startsWith("vnlab"));
    return versions;
  }

  /** Returns the version of vnlab. */
  public static String release() {
    return Objects.requireNonNullElse(
        RunFile.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  /** Returns a copy with the versions, code and machine of the run that made its rows. */
  public RunFile madeAs(RunFile origin) {
    return new RunFile(
        format,
        formatVersion,
        name,
        description,
        started,
        config,
        resolved,
        origin.versions,
        origin.libraries,
        origin.code,
        origin.machine,
        plan,
        contents);
  }

  /** Returns a copy that describes these tables. */
  public RunFile with(@Nullable Contents tables) {
    return describing(plan, tables);
  }

  /** Returns a copy that describes other rows of its experiment, such as those of a race. */
  public RunFile ofRows(RowIndex rows) {
    return describing(rows.digest(), null);
  }

  private RunFile describing(@Nullable String rows, @Nullable Contents tables) {
    return new RunFile(
        format,
        formatVersion,
        name,
        description,
        started,
        config,
        resolved,
        versions,
        libraries,
        code,
        machine,
        rows,
        tables);
  }

  /** Reads an output folder's file, and refuses other programs' and later releases'. */
  public static RunFile read(Path folder) throws IOException {
    Path file = folder.resolve(NAME);
    if (!Files.isRegularFile(file)) {
      throw new InputException(folder + " is not the output folder of a run: it has no " + NAME);
    }
    try {
      JsonNode json = Json.MAPPER.readTree(file.toFile());
      if (!json.path("format").asText().equals(FORMAT)) {
        throw new InputException(file + " was not written by vnlab");
      }
      int version = json.path("format_version").asInt();
      if (version > VERSION) {
        throw new InputException(
            file
                + " has format version "
                + version
                + ", and this vnlab reads up to "
                + VERSION
                + "; use a newer vnlab");
      }
      return Json.MAPPER.treeToValue(json, RunFile.class);
    } catch (JsonProcessingException damaged) {
      throw new InputException(file + " is damaged: " + damaged.getOriginalMessage(), damaged);
    }
  }

  /** Replaces an output folder's file. */
  public void write(Path folder) throws IOException {
    AtomicFile.write(folder.resolve(NAME), Json.pretty(this));
  }
}

package org.vnlab.runner.scaffold;

import com.google.common.base.CaseFormat;
import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.api.Plugin;
import org.vnlab.api.PluginKind;
import org.vnlab.api.Text;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.catalog.PluginEntry;

/** A working plugin to start from, as one file or as a Maven project. */
public final class Scaffold {
  /** The kinds that have a template. */
  public static final List<PluginKind> KINDS =
      List.of(PluginKind.SOLVER, PluginKind.GENERATOR, PluginKind.OBSERVABLE);

  private static final String PACKAGE = "org.example";

  /** Names that Windows keeps for devices, whatever their ending. */
  private static final Pattern DEVICE = Pattern.compile("(?i)con|prn|aux|nul|(com|lpt)\\d");

  private final PluginKind kind;
  private final String id;
  private final String className;

  /** Checks the id, which must be free in this catalog. */
  public Scaffold(PluginKind kind, String id, Catalog catalog) throws IOException {
    if (!PluginEntry.isLegalId(id)) {
      String plain =
          id.replaceAll("(?<=[a-z])(?=[A-Z])", "-")
              .toLowerCase(Locale.ROOT)
              .replaceAll("\\.(java|py)$", "")
              .replaceAll("[^a-z0-9]+", "-")
              .replaceAll("^[^a-z]+|-$", "");
      throw new InputException(
          Text.quoted(id)
              + " cannot be an id; expected "
              + PluginEntry.ID_RULE
              + ", such as "
              + (PluginEntry.isLegalId(plain) ? plain : "my-" + kind.label()));
    }
    if (catalog.find(kind, id).isPresent()) {
      throw new InputException(
          "there is already the "
              + kind.label()
              + " '"
              + id
              + "'; choose another id, such as my-"
              + id);
    }
    this.kind = kind;
    this.id = id;
    String name = CaseFormat.LOWER_HYPHEN.to(CaseFormat.UPPER_CAMEL, id);
    className = isTaken(name) ? name + kind.type().getSimpleName() : name;
  }

  /** A class may not hide one that its code uses, or that its author soon will. */
  private boolean isTaken(String name) throws IOException {
    return DEVICE.matcher(name).matches()
        || Pattern.compile("import .*\\.(" + name + "|" + name + "Test);|record " + name + "\\(")
            .matcher(template(kind.label()) + template("test"))
            .find()
        || Stream.of(Object.class, Plugin.class)
            .anyMatch(peer -> peer.getResource(name + ".class") != null);
  }

  /** Writes one source file into a folder, and returns it. */
  public Path writeFile(Path folder) throws IOException {
    return write(Map.of(folder.resolve(className + ".java"), filled(kind.label(), ""))).get(0);
  }

  /** Writes one file of Python into a folder, and returns it. */
  public Path writePython(Path folder) throws IOException {
    String name = id.replace('-', '_');
    // A file called numpy.py would hide NumPy from every script beside it.
    boolean taken = DEVICE.matcher(name).matches() || List.of("numpy", "vnlab").contains(name);
    Path file = folder.resolve(name + (taken ? "_" + kind.label() : "") + ".py");
    return write(Map.of(file, filled("python-" + kind.label(), ""))).get(0);
  }

  /** Writes a project that depends on this release of vnlab, and returns its files. */
  public List<Path> writeProject(Path folder, String release) throws IOException {
    String header = "package " + PACKAGE + ";\n\n";
    String stem = "/java/" + PACKAGE.replace('.', '/') + "/" + className;
    Map<Path, String> files = new LinkedHashMap<>();
    files.put(folder.resolve("pom.xml"), filled("pom", release));
    files.put(folder.resolve("src/main" + stem + ".java"), header + filled(kind.label(), release));
    files.put(folder.resolve("src/test" + stem + "Test.java"), header + filled("test", release));
    return write(files);
  }

  private static List<Path> write(Map<Path, String> files) throws IOException {
    for (Path file : files.keySet()) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new InputException(
            file + " exists, so nothing was written; choose another --out or id");
      }
      for (Path above = file.getParent(); above != null; above = above.getParent()) {
        if (Files.exists(above) && !Files.isDirectory(above)) {
          throw new InputException(above + " is a file; expected a folder");
        }
      }
    }
    for (Map.Entry<Path, String> file : files.entrySet()) {
      Path folder = Objects.requireNonNull(file.getKey().toAbsolutePath().getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.writeString(file.getKey(), file.getValue(), StandardOpenOption.CREATE_NEW);
    }
    return List.copyOf(files.keySet());
  }

  private String filled(String name, String release) throws IOException {
    return template(name)
        .replace("{{id}}", id)
        .replace("{{class}}", className)
        .replace("{{column}}", id.replace('-', '_'))
        .replace("{{package}}", PACKAGE)
        .replace("{{version}}", release)
        .replace("{{api}}", Integer.toString(Plugin.API_VERSION));
  }

  private static String template(String name) throws IOException {
    return Resources.toString(
        Resources.getResource(Scaffold.class, name + ".template"), StandardCharsets.UTF_8);
  }
}

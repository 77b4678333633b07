package org.vnlab.runner.load;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.InputException;
import org.vnlab.api.Plugin;
import org.vnlab.api.PluginModule;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Digest;
import org.vnlab.runner.io.Words;

/** The code of one path, read and digested, but not yet compiled or loaded. */
final class PluginCode {
  private static final String SERVICES = "META-INF/services/" + PluginModule.class.getName();

  /** What a build writes about itself, which changes without the code changing. */
  private static final Pattern BUILD_RECORD =
      Pattern.compile("META-INF/(MANIFEST\\.MF|maven/.*|[^/]*\\.(SF|RSA|DSA|EC))");

  final String origin;
  final List<JavaSource> sources = new ArrayList<>();
  final List<Path> classPath = new ArrayList<>();

  /** The ready-made classes that use the API. */
  final List<ClassFile> classes = new ArrayList<>();

  /** The modules that service files name. */
  final Set<String> services = new LinkedHashSet<>();

  private final Set<String> digests = new TreeSet<>();

  /** The ready-made classes and jars that only some plugins may depend on. */
  final List<CodeUnit> units = new ArrayList<>();

  /** The digests of what every plugin depends on: resources and libraries. */
  final Set<String> sharedDigests = new TreeSet<>();

  private PluginCode(String origin) {
    this.origin = origin;
  }

  static PluginCode read(PluginFiles layout, Consumer<String> warnings) throws IOException {
    PluginCode code = new PluginCode(layout.origin());
    for (Path file : layout.sources()) {
      JavaSource source = JavaSource.read(file, warnings);
      code.sources.add(source);
      code.digests.add(Digest.of(source.tokens()));
    }
    for (Path root : layout.roots()) {
      if (Files.isDirectory(root)) {
        code.readFolder(root);
      } else {
        code.readJar(root, true);
      }
    }
    for (Path library : layout.libraries()) {
      code.readJar(library, false);
    }
    if (code.sources.isEmpty() && code.classPath.isEmpty()) {
      throw new InputException(
          layout.origin()
              + ": expected .java, .py, .class or .jar files in this folder, found none");
    }
    return code;
  }

  private void readFolder(Path folder) throws IOException {
    classPath.add(folder);
    for (Path file : PluginFiles.files(folder)) {
      String name = folder.relativize(file).toString().replace('\\', '/');
      if (!name.matches(".*\\.(jar|pyc?)")) {
        add(folder, name, Files.readAllBytes(file), true).ifPresent(read -> addUnit(List.of(read)));
      }
    }
  }

  private void readJar(Path file, boolean searched) throws IOException {
    classPath.add(file);
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      checkApi(file, jar.getManifest());
      List<DigestedClass> inJar = new ArrayList<>();
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (!entry.isDirectory()) {
          try (InputStream stream = jar.getInputStream(entry)) {
            add(file, entry.getName(), stream.readAllBytes(), searched).ifPresent(inJar::add);
          }
        }
      }
      if (inJar.stream().anyMatch(read -> read.file().isOffer())) {
        addUnit(inJar);
      } else {
        // A library may be reached by reflection alone, so every plugin depends on it.
        inJar.forEach(read -> sharedDigests.add(read.digest()));
      }
    } catch (ZipException damaged) {
      throw new InputException(
          file + ": not a jar, or a damaged one (" + damaged.getMessage() + ")", damaged);
    }
  }

  private static void checkApi(Path jar, @Nullable Manifest manifest) {
    String needed = manifest == null ? null : manifest.getMainAttributes().getValue("Vnlab-Api");
    if (needed == null) {
      return;
    }
    if (!needed.strip().matches("\\d{1,9}")) {
      throw new InputException(
          jar
              + ": expected a whole number as the manifest's Vnlab-Api, got "
              + Text.quoted(needed));
    }
    if (Integer.parseInt(needed.strip()) > Plugin.API_VERSION) {
      throw new InputException(
          Words.format(
              "%s needs version %s of the plugin API, and this vnlab has version %d; %s",
              jar, needed.strip(), Plugin.API_VERSION, ClassFile.REMEDY));
    }
  }

  private record DigestedClass(ClassFile file, String digest) {}

  private void addUnit(List<DigestedClass> parts) {
    units.add(
        new CodeUnit(
            Digest.of(parts.stream().map(DigestedClass::digest).sorted().toArray(String[]::new)),
            parts.stream()
                .map(part -> CodeUnit.nameOf(part.file().name()))
                .collect(Collectors.toSet()),
            parts.stream()
                .flatMap(part -> part.file().mentions().stream())
                .collect(Collectors.toSet())));
  }

  /** Takes in one file, and returns it if it is a class that was searched. */
  private Optional<DigestedClass> add(Path root, String name, byte[] bytes, boolean searched) {
    if (BUILD_RECORD.matcher(name).matches()) {
      return Optional.empty();
    }
    String digest = Digest.of(name, Hashing.sha256().hashBytes(bytes).toString());
    digests.add(digest);
    if (searched && name.equals(SERVICES)) {
      new String(bytes, StandardCharsets.UTF_8)
          .lines()
          .map(line -> line.replaceAll("#.*|\uFEFF", "").strip())
          .filter(line -> !line.isEmpty())
          .forEach(services::add);
    } else if (searched
        && name.matches("(?!META-INF/|__MACOSX/|org/vnlab/(api|toolkit)/)(?!.*-info).*\\.class")) {
      ClassFile file = ClassFile.read(root + ": " + name, bytes);
      if (file.usesApi()) {
        file.checkPlace(root, name);
        file.checkLinks(root);
        classes.add(file);
      }
      return Optional.of(new DigestedClass(file, digest));
    }
    sharedDigests.add(digest);
    return Optional.empty();
  }

  /** Returns whether it can hold no plugin. */
  boolean isLibrary() {
    return sources.isEmpty()
        && services.isEmpty()
        && classes.stream().noneMatch(ClassFile::isOffer);
  }

  /** Returns a digest that ignores where the files lie, and their times, comments and layout. */
  String digest() {
    return Digest.of(digests.toArray(String[]::new));
  }
}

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
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.InputException;
import org.vnlab.api.Plugin;
import org.vnlab.api.PluginModule;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Digest;
import org.vnlab.runner.io.Words;

/** The code of one path, read and digested, but not yet compiled or loaded. */
final class Code {
  private static final String SERVICES = "META-INF/services/" + PluginModule.class.getName();

  /** What a build writes about itself, which changes without the code changing. */
  private static final Pattern BUILD_RECORD =
      Pattern.compile("META-INF/(MANIFEST\\.MF|maven/.*|[^/]*\\.(SF|RSA|DSA|EC))");

  private final String origin;
  private final List<SourceFile> sources = new ArrayList<>();
  private final List<Path> classPath = new ArrayList<>();
  private final List<ClassFile> classes = new ArrayList<>();
  private final Set<String> services = new LinkedHashSet<>();
  private final Set<String> digests = new TreeSet<>();

  private Code(String origin) {
    this.origin = origin;
  }

  static Code read(Layout layout, Consumer<String> warnings) throws IOException {
    Code code = new Code(layout.origin());
    for (Path file : layout.sources()) {
      SourceFile source = SourceFile.read(file, warnings);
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
          layout.origin() + ": expected .java, .class or .jar files in this folder, found none");
    }
    return code;
  }

  private void readFolder(Path folder) throws IOException {
    classPath.add(folder);
    for (Path file : Layout.files(folder)) {
      String name = folder.relativize(file).toString().replace('\\', '/');
      if (!name.endsWith(".jar")) {
        add(folder, name, Files.readAllBytes(file), true);
      }
    }
  }

  private void readJar(Path file, boolean searched) throws IOException {
    classPath.add(file);
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      checkApi(file, jar.getManifest());
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (!entry.isDirectory()) {
          try (InputStream stream = jar.getInputStream(entry)) {
            add(file, entry.getName(), stream.readAllBytes(), searched);
          }
        }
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

  private void add(Path root, String name, byte[] bytes, boolean searched) {
    if (BUILD_RECORD.matcher(name).matches()) {
      return;
    }
    digests.add(Digest.of(name, Hashing.sha256().hashBytes(bytes).toString()));
    if (searched && name.equals(SERVICES)) {
      new String(bytes, StandardCharsets.UTF_8)
          .lines()
          .map(line -> line.replaceAll("#.*|\uFEFF", "").strip())
          .filter(line -> !line.isEmpty())
          .forEach(services::add);
    } else if (searched
        && name.matches("(?!META-INF/|__MACOSX/|org/vnlab/api/)(?!.*-info).*\\.class")) {
      ClassFile file = ClassFile.read(root + ": " + name, bytes);
      if (file.usesApi()) {
        file.checkPlace(root, name);
        file.checkLinks(root);
        classes.add(file);
      }
      file.checkVersion(root);
    }
  }

  String origin() {
    return origin;
  }

  List<SourceFile> sources() {
    return sources;
  }

  List<Path> classPath() {
    return classPath;
  }

  /** Returns the ready-made classes that use the API. */
  List<ClassFile> classes() {
    return classes;
  }

  /** Returns the modules that service files name. */
  Set<String> services() {
    return services;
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

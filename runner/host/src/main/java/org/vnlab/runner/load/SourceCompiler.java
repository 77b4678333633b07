package org.vnlab.runner.load;

import com.google.inject.Module;
import jakarta.inject.Named;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.vnlab.api.InputException;
import org.vnlab.api.Plugin;
import org.vnlab.runner.io.Words;

/** Compiles source files in memory, against vnlab's own class path. */
final class SourceCompiler {
  private static final int MOST_ERRORS = 10;

  /** Line numbers make a plugin's failures readable; no library may run a processor. */
  private static final List<String> OPTIONS = List.of("-g", "-proc:none", "-nowarn");

  private SourceCompiler() {}

  /** A compiled class, and the file that declares it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Output(byte[] bytes, URI source) {}

  /** Returns the classes by name, or fails with the compiler's errors. */
  static Map<String, Output> compile(
      String origin, List<JavaSource> sources, List<Path> libraries) {
    if (sources.isEmpty()) {
      return Map.of();
    }
    // A runtime without the module java.compiler cannot even load the class below.
    if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
      throw new InputException(
          origin
              + ": compiling a plugin needs a JDK, and the Java in "
              + System.getProperty("java.home")
              + " has no compiler; set JAVA_HOME to a JDK, or give the plugin as a jar");
    }
    try {
      return Javac.run(origin, sources, libraries);
    } catch (IOException | URISyntaxException unreadable) {
      throw new InputException(origin + ": " + Words.cause(unreadable), unreadable);
    }
  }

  private static final class Javac extends ForwardingJavaFileManager<JavaFileManager> {
    private final Map<String, Output> classes = new TreeMap<>();

    private Javac(JavaFileManager files) {
      super(files);
    }

    static Map<String, Output> run(String origin, List<JavaSource> sources, List<Path> libraries)
        throws IOException, URISyntaxException {
      JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
      DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
      try (StandardJavaFileManager files = compiler.getStandardFileManager(found, null, null)) {
        files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath(libraries));
        files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
        Javac output = new Javac(files);
        if (compiler.getTask(Writer.nullWriter(), output, found, OPTIONS, null, sources).call()) {
          return output.classes;
        }
      }
      List<String> errors =
          found.getDiagnostics().stream()
              .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
              .map(Javac::describe)
              .toList();
      throw new InputException(
          origin
              + " does not compile:\n"
              + errors.stream().limit(MOST_ERRORS).collect(Collectors.joining("\n"))
              + (errors.size() > MOST_ERRORS
                  ? "\nand " + Words.count(errors.size() - MOST_ERRORS, "more error")
                  : ""));
    }

    private static Set<Path> classPath(List<Path> libraries) throws URISyntaxException {
      Set<Path> paths = new LinkedHashSet<>();
      // Inside another program, the API may come from a loader that the property does not list.
      for (Class<?> type : List.of(Plugin.class, Module.class, Named.class)) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        if (source != null && source.getLocation().getProtocol().equals("file")) {
          paths.add(Path.of(source.getLocation().toURI()));
        }
      }
      Arrays.stream(System.getProperty("java.class.path", "").split(File.pathSeparator))
          .filter(entry -> !entry.isEmpty())
          .forEach(entry -> paths.add(Path.of(entry)));
      paths.addAll(libraries);
      return paths;
    }

    private static String describe(Diagnostic<? extends JavaFileObject> error) {
      String message =
          error
              .getMessage(Locale.ROOT)
              .replaceAll("\\b(org\\.vnlab\\.api|java\\.lang)\\.(?=[A-Z])", "");
      if (!(error.getSource() instanceof JavaSource file) || error.getPosition() < 0) {
        return message;
      }
      String hint =
          "compiler.err.doesnt.exist".equals(error.getCode())
              ? "; if it is a library's, give its jar with another --plugins"
              : "";
      return Words.format(
          "%s:%d: %s%s\n%s",
          file.getName(),
          error.getLineNumber(),
          message,
          hint,
          file.excerpt((int) error.getPosition()));
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
      return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
        @Override
        public OutputStream openOutputStream() {
          return new ByteArrayOutputStream() {
            @Override
            public void close() {
              classes.put(name, new Output(toByteArray(), sibling.toUri()));
            }
          };
        }
      };
    }
  }
}

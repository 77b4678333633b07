package org.vnlab.runner.load;

import com.google.common.collect.Maps;
import com.google.inject.Provides;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.vnlab.api.PluginModule;
import org.vnlab.runner.catalog.PluginSource;
import org.vnlab.runner.io.Digest;

/** Compiles and loads the Java code of one path, and digests what each of its plugins runs. */
final class CompiledCode {
  private static final Pattern BETWEEN_WORDS = Pattern.compile("\\P{javaJavaIdentifierPart}+");

  private CompiledCode() {}

  static List<PluginSource> load(PluginCode code, List<PluginCode> libraries) {
    List<Path> classPath = new ArrayList<>(code.classPath);
    Set<String> shared = new TreeSet<>(code.sharedDigests);
    for (PluginCode library : libraries) {
      classPath.addAll(library.classPath);
      shared.add(library.digest());
    }
    Map<String, SourceCompiler.Output> compiled =
        SourceCompiler.compile(code.origin, code.sources, classPath);
    List<ClassFile> classes = new ArrayList<>(code.classes);
    compiled.forEach((name, output) -> classes.add(ClassFile.read(name, output.bytes())));
    ClassLoader loader =
        new CodeLoader(classPath, Maps.transformValues(compiled, SourceCompiler.Output::bytes));
    List<PluginModule> modules = new Discovery(code.origin, loader).modules(classes, code.services);

    List<CodeUnit> units = new ArrayList<>(code.units);
    code.sources.forEach(source -> units.add(unit(source, compiled)));
    // A service reaches a plugin that names only its interface.
    boolean inseparable = modules.stream().anyMatch(module -> bindsServices(module.getClass()));
    Function<Class<?>, String> digests =
        plugin ->
            Digest.of(
                String.join(",", shared),
                inseparable
                    ? code.digest()
                    : String.join(",", CodeUnit.reachedFrom(plugin, units)));
    return modules.stream().map(module -> new PluginSource(module, code.origin, digests)).toList();
  }

  /**
   * Mentions come from the source, since a class file need not say whose constant it has copied.
   */
  private static CodeUnit unit(JavaSource source, Map<String, SourceCompiler.Output> compiled) {
    String tokens = source.tokens();
    return new CodeUnit(
        Digest.of(tokens),
        compiled.entrySet().stream()
            .filter(entry -> entry.getValue().source().equals(source.toUri()))
            .map(entry -> CodeUnit.nameOf(entry.getKey()))
            .collect(Collectors.toSet()),
        BETWEEN_WORDS.splitAsStream(tokens).map(CodeUnit::nameOf).collect(Collectors.toSet()));
  }

  private static boolean bindsServices(Class<?> module) {
    return module != PluginModule.class
        && (Arrays.stream(module.getDeclaredMethods())
                .anyMatch(
                    method ->
                        method.getName().equals("bindServices")
                            || method.isAnnotationPresent(Provides.class))
            || bindsServices(module.getSuperclass()));
  }
}

package org.vnlab.runner.catalog;

import com.google.inject.Key;
import com.google.inject.spi.Dependency;
import com.google.inject.spi.InjectionPoint;
import jakarta.inject.Named;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.InputException;
import org.vnlab.api.Parameter;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Parameters;
import org.vnlab.api.Plugin;
import org.vnlab.api.PluginKind;
import org.vnlab.api.Plugins;

/**
 * A plugin's declaration, checked.
 *
 * @param options its parameter record
 * @param source where it was loaded from, unless that is the class path
 */
public record PluginEntry(
    PluginKind kind,
    String id,
    String doc,
    Constructor<?> constructor,
    Class<? extends Record> options,
    @Nullable PluginSource source) {

  /** What an id consists of. */
  public static final String ID_RULE =
      "lower-case letters, digits and hyphens (at most 64, a letter first, and not null)";

  /** The parameter record of a plugin that has none. */
  record NoOptions() {}

  /** Returns whether a plugin may have this id; YAML reads the word null as no value. */
  public static boolean isLegalId(String id) {
    return id.matches("(?!null$)[a-z][a-z0-9-]{0,63}");
  }

  static PluginEntry of(Class<?> type, @Nullable PluginSource source) {
    String name = (source == null ? "" : source.origin() + ": ") + type.getName();
    Plugin declaration = type.getAnnotation(Plugin.class);
    if (declaration == null || !isLegalId(declaration.id())) {
      throw new InputException(name + " needs @Plugin with an id of " + ID_RULE);
    }
    List<PluginKind> kinds =
        Arrays.stream(PluginKind.values())
            .filter(kind -> kind.type().isAssignableFrom(type))
            .toList();
    if (kinds.size() != 1) {
      throw new InputException(
          name
              + " must implement exactly one of "
              + Arrays.stream(PluginKind.values())
                  .map(kind -> kind.type().getSimpleName())
                  .collect(Collectors.joining(", ")));
    }
    if (Modifier.isAbstract(type.getModifiers())
        || (type.getEnclosingClass() != null && !Modifier.isStatic(type.getModifiers()))) {
      throw new InputException(name + " must not be abstract, and if nested it must be static");
    }
    Constructor<?>[] constructors =
        type.getConstructors().length > 0 ? type.getConstructors() : type.getDeclaredConstructors();
    if (constructors.length != 1) {
      throw new InputException(name + " must have exactly one public constructor");
    }
    if (Arrays.stream(constructors[0].getParameters())
        .anyMatch(
            argument ->
                argument.getAnnotations().length == 0
                    && (argument.getType().isPrimitive() || argument.getType() == String.class))) {
      throw new InputException(
          name
              + " must take its parameters as one record, such as"
              + " record Options(@Param(doc = \"...\", orElse = \"10\") int steps) {}");
    }
    List<Class<?>> records =
        Arrays.stream(constructors[0].getParameterTypes()).filter(Class::isRecord).toList();
    if (records.size() > 1) {
      throw new InputException(name + " may take only one parameter record");
    }
    Class<? extends Record> options =
        records.isEmpty() ? NoOptions.class : records.get(0).asSubclass(Record.class);
    Parameters.declaredBy(options).forEach(parameter -> checkDefault(name, parameter));
    return new PluginEntry(
        kinds.get(0), declaration.id(), declaration.doc(), constructors[0], options, source);
  }

  private static void checkDefault(String name, Parameter parameter) {
    if (parameter.key().equals("type")) {
      throw new InputException(name + ": a parameter cannot be named type, which holds the id");
    }
    try {
      parameter.split(parameter.declaration().orElse()).forEach(parameter::parse);
    } catch (ParameterException wrong) {
      throw new InputException(
          name + ": the default of " + parameter.key() + " is wrong: " + wrong.getMessage(), wrong);
    }
  }

  /** Returns whether a class is of vnlab's own plugins. */
  public static boolean isBuiltIn(Class<?> type) {
    return type.getName().startsWith("org.vnlab.plugins.")
        && type.getClassLoader() == PluginEntry.class.getClassLoader();
  }

  PluginEntry withId(String other) {
    return new PluginEntry(kind, other, doc, constructor, options, source);
  }

  /** Returns the plugin's class. */
  public Class<?> type() {
    return constructor.getDeclaringClass();
  }

  /** Returns its parameters, in the order declared. */
  public List<Parameter> parameters() {
    return Parameters.declaredBy(options);
  }

  /** Returns where it comes from, for messages. */
  public String origin() {
    return source == null ? "the class path (" + type().getName() + ")" : source.origin();
  }

  /** Returns whether making this plugin with its defaults makes the other. */
  boolean needs(PluginEntry other) {
    Class<?> wanted = other.kind().type();
    // Reflection, not arguments(): this runs for every pair of plugins at each start.
    return Arrays.stream(constructor.getParameters())
            .filter(argument -> argument.getType() == wanted)
            .flatMap(argument -> Arrays.stream(argument.getAnnotations()))
            .anyMatch(
                mark ->
                    (mark instanceof Named named && named.value().equals(other.id()))
                        || (mark instanceof com.google.inject.name.Named old
                            && old.value().equals(other.id())))
        || parameters().stream()
            .anyMatch(
                parameter ->
                    parameter.type() == wanted
                        && parameter.split(parameter.declaration().orElse()).contains(other.id()));
  }

  /**
   * Returns whether this built-in plugin finds the other by listing its kind. It cannot know a
   * user's ids, and that is how a generator finds a user's readers.
   */
  public boolean lists(PluginEntry other) {
    return source == null
        && kind == PluginKind.GENERATOR
        && other.kind() == PluginKind.READER
        && List.of(constructor.getParameterTypes()).contains(Plugins.class);
  }

  /** Returns what Guice supplies to the constructor; the parameter record is among these. */
  List<Key<?>> arguments() {
    return InjectionPoint.forConstructor(constructor).getDependencies().stream()
        .<Key<?>>map(Dependency::getKey)
        .toList();
  }
}

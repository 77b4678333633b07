package org.vnlab.runner.catalog;

import com.google.common.collect.Iterables;
import com.google.inject.ConfigurationException;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.spi.Message;
import com.google.inject.util.Modules;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vnlab.api.Declarations;
import org.vnlab.api.Declaring;
import org.vnlab.api.InputException;
import org.vnlab.api.Parameter;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Parameters;
import org.vnlab.api.Plugin;
import org.vnlab.api.PluginKind;
import org.vnlab.api.PluginModule;
import org.vnlab.api.Plugins;
import org.vnlab.api.Solver;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Words;

/** Every loaded plugin, and the injector that wires them. */
public final class Catalog implements Plugins {
  static {
    // Guice's generated classes need Unsafe, which warns on Java 24 and later.
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
  }

  /** A built-in plugin's id starts with this once a user's plugin has taken it. */
  private static final String DISPLACED = "vnlab-";

  private final List<String> notes = new ArrayList<>();
  private final List<PluginEntry> entries = new ArrayList<>();
  private final Injector injector;
  private final CodeDigests digests = new CodeDigests(entries);

  private Catalog(List<PluginSource> sources) {
    List<Module> builtIn = new ArrayList<>();
    List<Module> modules = new ArrayList<>();
    for (PluginModule module :
        ServiceLoader.load(PluginModule.class, Catalog.class.getClassLoader())) {
      module.plugins().forEach(type -> add(PluginEntry.of(type, null)));
      (PluginEntry.isBuiltIn(module.getClass()) ? builtIn : modules).add(module);
    }
    for (PluginSource source : sources) {
      source.module().plugins().forEach(type -> add(PluginEntry.of(type, source)));
      modules.add(source.module());
    }
    entries.sort(Comparator.comparing(PluginEntry::kind).thenComparing(PluginEntry::id));
    entries.forEach(entry -> checkNoCycle(List.of(entry)));
    modules.add(binder -> binder.bind(Plugins.class).toInstance(this));
    try {
      injector =
          Guice.createInjector(
              notes.isEmpty()
                  ? Iterables.concat(builtIn, modules)
                  : List.of(Modules.override(builtIn).with(modules)));
    } catch (CreationException failure) {
      throw new InputException(
          "the plugins cannot be wired: " + firstLine(failure.getErrorMessages()), failure);
    }
  }

  /** Returns the plugins on the class path, and those of these sources. */
  public static Catalog load(List<PluginSource> sources) {
    return new Catalog(sources);
  }

  private void add(PluginEntry entry) {
    PluginEntry other = find(entry.kind(), entry.id()).orElse(null);
    entries.add(entry);
    if (other == null) {
      return;
    }
    String name = entry.kind().label() + " '" + entry.id() + "'";
    if (PluginEntry.isBuiltIn(other.type()) == PluginEntry.isBuiltIn(entry.type())) {
      throw new InputException(
          "two plugins are the "
              + name
              + ": one from "
              + other.origin()
              + " and one from "
              + entry.origin()
              + "; give one of them another id");
    }
    // The user may have had the id before vnlab did.
    PluginEntry builtIn = PluginEntry.isBuiltIn(other.type()) ? other : entry;
    entries.remove(builtIn);
    add(builtIn.withId(DISPLACED + entry.id()));
    notes.add("the " + name + " is your own; vnlab's is '" + DISPLACED + entry.id() + "' here");
  }

  /** Returns which built-in plugins have given their ids to a user's. */
  public List<String> notes() {
    return Collections.unmodifiableList(notes);
  }

  /** Returns the items of a parameter's default. A built-in plugin's never mean a user's plugin. */
  public List<String> defaults(Class<?> options, Parameter parameter) {
    Optional<PluginKind> kind = PluginKind.of(parameter.type());
    return parameter.split(parameter.declaration().orElse()).stream()
        .map(text -> kind.isPresent() ? idFor(options, kind.get(), text) : text)
        .toList();
  }

  private String idFor(Class<?> asker, PluginKind kind, String id) {
    return PluginEntry.isBuiltIn(asker) && find(kind, DISPLACED + id).isPresent()
        ? DISPLACED + id
        : id;
  }

  /**
   * Returns what a plugin declares with its default parameters. One that it cannot do without is
   * given as 1; if that does not serve, it returns nothing.
   */
  public Optional<Declarations> declarations(PluginEntry entry) {
    List<String> settings = new ArrayList<>();
    while (Declaring.class.isAssignableFrom(entry.type())
        && settings.size() <= entry.parameters().size()) {
      try {
        return ((Declaring)
                create(entry.kind().type(), entry.id(), settings.toArray(String[]::new)))
            .declaredOutput();
      } catch (ParameterException needed) {
        settings.add(needed.key() + "=1");
      } catch (RuntimeException unsuited) {
        break;
      }
    }
    return Optional.empty();
  }

  private void checkNoCycle(List<PluginEntry> chain) {
    for (PluginEntry next : entries.stream().filter(chain.get(chain.size() - 1)::needs).toList()) {
      List<PluginEntry> longer = Stream.concat(chain.stream(), Stream.of(next)).toList();
      if (chain.contains(next)) {
        throw new InputException(
            next.origin()
                + ": a plugin cannot be made from itself: "
                + longer.stream().map(PluginEntry::id).collect(Collectors.joining(" needs ")));
      }
      checkNoCycle(longer);
    }
  }

  /** Returns all plugins, by kind and id. */
  public List<PluginEntry> entries() {
    return Collections.unmodifiableList(entries);
  }

  /** Returns the plugin of this kind and id, if there is one. */
  public Optional<PluginEntry> find(PluginKind kind, String id) {
    return entries.stream()
        .filter(entry -> entry.kind() == kind && entry.id().equals(id))
        .findFirst();
  }

  /** Returns the plugin of this kind and id, or fails with a suggestion. */
  public PluginEntry get(PluginKind kind, String id) {
    String slip = Text.didYouMean(id, ids(kind.type()));
    return find(kind, id)
        .orElseThrow(
            () ->
                new InputException(
                    "unknown "
                        + kind.label()
                        + " "
                        + Text.quoted(id)
                        + "; expected one of "
                        + String.join(", ", ids(kind.type()))
                        + (slip.isEmpty() ? "; load a plugin of your own with --plugins" : slip)));
  }

  @Override
  public List<String> ids(Class<?> kind) {
    return entries.stream()
        .filter(entry -> entry.kind().type() == kind)
        .map(PluginEntry::id)
        .toList();
  }

  @Override
  public <T> T create(Class<T> kind, String id, String... settings) {
    PluginEntry entry =
        get(
            PluginKind.of(kind)
                .orElseThrow(() -> new InputException(kind + " is no kind of plugin")),
            id);
    Stream<String> defaults =
        entry.parameters().stream()
            .filter(parameter -> PluginKind.of(parameter.type()).isPresent())
            .map(
                parameter ->
                    parameter.key() + "=" + String.join(",", defaults(entry.options(), parameter)));
    return kind.cast(
        create(
            entry,
            Parameters.of(
                entry.options(),
                this,
                Stream.concat(defaults, Stream.of(settings)).toArray(String[]::new))));
  }

  /**
   * Returns a new plugin with its defaults, but for these values or items of lists, by key.
   *
   * @param nested makes a parameter that is itself a plugin from its text
   */
  public Object create(
      PluginEntry entry,
      Map<String, List<String>> given,
      BiFunction<PluginKind, String, Object> nested) {
    List<String> keys = entry.parameters().stream().map(Parameter::key).toList();
    for (String key : given.keySet()) {
      if (!keys.contains(key)) {
        throw new InputException(
            "unknown setting " + Text.quoted(key) + Text.didYouMean(key, keys));
      }
    }
    Record options =
        Parameters.create(
            entry.options(),
            parameter -> {
              List<String> texts =
                  given.getOrDefault(parameter.key(), defaults(entry.options(), parameter));
              if (texts.size() > 1 && !parameter.isList()) {
                throw new ParameterException(
                    parameter.key(),
                    "expected one value of " + parameter.key() + ", got " + texts.size());
              }
              Optional<PluginKind> kind = PluginKind.of(parameter.type());
              return texts.stream()
                  .map(
                      text ->
                          kind.isPresent() ? nested.apply(kind.get(), text) : parameter.parse(text))
                  .toList();
            });
    return create(entry, options);
  }

  /** Returns a new plugin with these parameters. */
  public Object create(PluginEntry entry, Record options) {
    String name = "the " + entry.kind().label() + " '" + entry.id() + "'";
    try {
      Object[] arguments =
          entry.arguments().stream().map(key -> argument(entry, key, options)).toArray();
      entry.constructor().setAccessible(true);
      return entry.constructor().newInstance(arguments);
    } catch (ConfigurationException unbound) {
      throw new InputException(
          name + " asks for something that is not loaded: " + firstLine(unbound.getErrorMessages()),
          unbound);
    } catch (ProvisionException | ReflectiveOperationException | LinkageError failure) {
      Throwable cause = failure.getCause() == null ? failure : failure.getCause();
      if (cause instanceof InputException input) {
        throw input;
      }
      throw new InputException(name + " cannot start: " + explain(failure), failure);
    }
  }

  /**
   * Returns why a plugin's code could not be loaded or started, with the remedy if one is known.
   */
  public static String explain(Throwable failure) {
    Throwable cause = failure.getCause();
    if (cause != null
        && (failure instanceof InvocationTargetException
            || failure instanceof ExceptionInInitializerError
            || failure instanceof ProvisionException)) {
      return explain(cause);
    }
    String message = String.valueOf(failure.getMessage()).replace('/', '.');
    if (failure instanceof LinkageError && message.contains(Plugin.class.getPackageName())) {
      return "it was built for a newer plugin API than version "
          + Plugin.API_VERSION
          + " ("
          + message
          + "); update vnlab, or build the plugin against this one";
    }
    return failure instanceof NoClassDefFoundError && cause instanceof ClassNotFoundException
        ? "it needs the class " + message + "; give that library's jar with another --plugins"
        : Words.cause(failure);
  }

  private Object argument(PluginEntry entry, Key<?> key, Record options) {
    Optional<PluginKind> kind = PluginKind.of(key.getTypeLiteral().getRawType());
    if (kind.isPresent() && key.getAnnotation() instanceof com.google.inject.name.Named named) {
      String id = idFor(entry.type(), kind.get(), named.value());
      if (!id.equals(named.value()) || injector.getExistingBinding(key) == null) {
        // An unknown id fails with the ids that there are.
        return create(kind.get().type(), id);
      }
    }
    if (key.getTypeLiteral().getRawType() == Plugins.class && !notes.isEmpty()) {
      return new Plugins() {
        @Override
        public List<String> ids(Class<?> wanted) {
          return Catalog.this.ids(wanted);
        }

        @Override
        public <T> T create(Class<T> wanted, String id, String... settings) {
          // A built-in plugin means the solver that it was written with, but any reader it lists.
          return Catalog.this.create(
              wanted,
              wanted == Solver.class ? idFor(entry.type(), PluginKind.SOLVER, id) : id,
              settings);
        }
      };
    }
    return key.getTypeLiteral().getRawType() == options.getClass()
        ? options
        : injector.getInstance(key);
  }

  private static String firstLine(Collection<Message> messages) {
    return messages.iterator().next().getMessage().lines().findFirst().orElse("");
  }

  /** Returns a digest that changes whenever code that this plugin may run does. */
  public String codeDigest(PluginEntry entry) {
    return digests.of(entry);
  }

  /** Returns a digest of the part of that code which the user gave; empty if there is none. */
  public String userCodeDigest(PluginEntry entry) {
    return digests.ofUserCode(entry);
  }

  /** Returns the digest that every plugin has which runs no code of the user's. */
  public String builtInDigest() {
    return digests.ofBuiltIns();
  }
}

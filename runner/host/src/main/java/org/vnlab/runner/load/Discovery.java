package org.vnlab.runner.load;

import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.vnlab.api.InputException;
import org.vnlab.api.Plugin;
import org.vnlab.api.PluginModule;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.catalog.ListedModule;

/** Finds the plugins and modules among the classes of one path. */
record Discovery(String origin, ClassLoader loader) {

  static InputException nothingIn(String origin) {
    return new InputException(
        origin
            + " holds no plugin; a plugin is a class marked @Plugin(id = \"...\", doc = \"...\")");
  }

  /** Returns the modules that the code brings, and one for the plugins that none of them offers. */
  List<PluginModule> modules(List<ClassFile> classes, Set<String> services) {
    try {
      Set<Class<?>> marked = new LinkedHashSet<>();
      Set<Class<?>> moduleTypes = new LinkedHashSet<>();
      for (String service : services) {
        moduleTypes.add(own(service));
      }
      for (ClassFile file : classes.stream().filter(ClassFile::isOffer).toList()) {
        Class<?> type = own(file.name());
        if (type.isAnnotationPresent(Plugin.class)) {
          marked.add(type);
        } else if (PluginModule.class.isAssignableFrom(type)
            && !Modifier.isAbstract(type.getModifiers())
            && !type.isAnonymousClass()) {
          moduleTypes.add(type);
        }
      }
      List<PluginModule> modules = new ArrayList<>();
      for (Class<?> type : moduleTypes) {
        PluginModule module = start(type);
        module.plugins().forEach(marked::remove);
        modules.add(module);
      }
      if (!marked.isEmpty()) {
        modules.add(new ListedModule(List.copyOf(marked)));
      }
      if (modules.isEmpty()) {
        throw nothingIn(origin);
      }
      // Resolves the types in their signatures, while a failure can still be put in its place.
      modules.forEach(module -> module.plugins().forEach(Discovery::link));
      return modules;
    } catch (ClassNotFoundException missing) {
      throw new InputException(
          origin + ": its service file names " + missing.getMessage() + ", which it does not hold",
          missing);
    } catch (LinkageError | SecurityException unlinked) {
      throw new InputException(
          origin + " cannot be loaded: " + Catalog.explain(unlinked), unlinked);
    }
  }

  private Class<?> own(String name) throws ClassNotFoundException {
    Class<?> type = Class.forName(name, false, loader);
    if (type.getClassLoader() != loader) {
      throw new InputException(
          origin
              + ": vnlab has a class "
              + name
              + " of its own; rename yours, or leave vnlab out of the jar");
    }
    return type;
  }

  private PluginModule start(Class<?> type) {
    try {
      Constructor<? extends PluginModule> constructor =
          type.asSubclass(PluginModule.class).getDeclaredConstructor();
      constructor.setAccessible(true);
      PluginModule module = constructor.newInstance();
      List.copyOf(module.plugins());
      return module;
    } catch (NoSuchMethodException | ClassCastException unfit) {
      throw new InputException(
          origin
              + ": "
              + type.getName()
              + " must extend PluginModule, with a constructor without arguments",
          unfit);
    } catch (ReflectiveOperationException | RuntimeException failure) {
      throw new InputException(
          origin + ": " + type.getName() + " cannot start: " + Catalog.explain(failure), failure);
    }
  }

  @SuppressWarnings("ReturnValueIgnored") // Called for the LinkageError that it may throw.
  private static void link(Class<?> plugin) {
    plugin.getDeclaredConstructors();
  }
}

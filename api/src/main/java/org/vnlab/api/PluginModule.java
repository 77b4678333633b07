package org.vnlab.api;

import com.google.inject.AbstractModule;
import com.google.inject.name.Names;
import jakarta.inject.Provider;
import java.util.List;

/**
 * A Guice module that binds plugins by id. ServiceLoader finds the modules named in {@code
 * META-INF/services/org.vnlab.api.PluginModule}. Plugins given with {@code --plugins} need none.
 */
public abstract class PluginModule extends AbstractModule {
  /** Makes a module; a subclass needs a public constructor without arguments. */
  protected PluginModule() {}

  /** Returns the classes marked {@link Plugin} that this module offers. */
  public abstract List<Class<?>> plugins();

  /** Binds whatever else these plugins want injected; by default nothing. */
  protected void bindServices() {}

  @Override
  protected final void configure() {
    for (Class<?> plugin : plugins()) {
      for (PluginKind kind : PluginKind.values()) {
        if (kind.type().isAssignableFrom(plugin)) {
          bindById(kind.type(), plugin.getAnnotation(Plugin.class).id());
        }
      }
    }
    bindServices();
  }

  private <T> void bindById(Class<T> kind, String id) {
    Provider<Plugins> plugins = getProvider(Plugins.class);
    Provider<T> withDefaults = () -> plugins.get().create(kind, id);
    bind(kind).annotatedWith(Names.named(id)).toProvider(withDefaults);
  }
}

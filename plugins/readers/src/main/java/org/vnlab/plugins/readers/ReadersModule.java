package org.vnlab.plugins.readers;

import java.util.List;
import org.vnlab.api.PluginModule;

/** Offers the file formats. */
public final class ReadersModule extends PluginModule {
  @Override
  public List<Class<?>> plugins() {
    return List.of(
        FileGenerator.class,
        NativeReader.class,
        CobraReader.class,
        SbmlReader.class,
        ReactionListReader.class,
        NativeWriter.class,
        TableWriter.class);
  }
}

package org.vnlab.runner.load;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.vnlab.api.InputException;
import org.vnlab.api.Plugin;
import org.vnlab.runner.io.Words;

/**
 * Loads the classes of one path. vnlab's own classes win over a jar's, so that a jar may carry the
 * API; classes compiled from source win over both, so that an edited copy of a built-in one runs.
 */
final class CodeLoader extends URLClassLoader {
  static {
    registerAsParallelCapable();
  }

  private final Map<String, byte[]> compiled;

  CodeLoader(List<Path> classPath, Map<String, byte[]> compiled) {
    super(
        classPath.stream().map(CodeLoader::url).toArray(URL[]::new), Plugin.class.getClassLoader());
    this.compiled = compiled;
  }

  private static URL url(Path path) {
    try {
      return path.toUri().toURL();
    } catch (MalformedURLException unusable) {
      throw new InputException(path + ": " + Words.cause(unusable), unusable);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    byte[] bytes = compiled.get(name);
    if (bytes == null) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
    }
  }
}

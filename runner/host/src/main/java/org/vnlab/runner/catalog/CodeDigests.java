package org.vnlab.runner.catalog;

import com.google.inject.Key;
import com.google.inject.name.Named;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.InputException;
import org.vnlab.api.Plugin;
import org.vnlab.api.Plugins;
import org.vnlab.runner.io.Digest;
import org.vnlab.runner.io.Words;

/**
 * Digests of plugin code, so that changed code never reuses a stored result. Plugins on the class
 * path share libraries and call each other, so they count as one body of code, with the API and the
 * toolkit.
 */
final class CodeDigests {
  private final List<PluginEntry> entries;
  private final Map<PluginEntry, String> userCode = new ConcurrentHashMap<>();
  private @Nullable String classPath;

  CodeDigests(List<PluginEntry> entries) {
    this.entries = entries;
  }

  /** Returns a digest of the user's code that a plugin may run; it is empty if there is none. */
  String ofUserCode(PluginEntry entry) {
    return userCode.computeIfAbsent(
        entry,
        first -> {
          Set<String> parts = new TreeSet<>();
          collect(entry, new HashSet<>(), parts);
          return parts.isEmpty() ? "" : Digest.of(parts.toArray(String[]::new));
        });
  }

  String of(PluginEntry entry) {
    String own = ofUserCode(entry);
    return own.isEmpty() ? ofBuiltIns() : Digest.of(classPath(), own);
  }

  String ofBuiltIns() {
    return Digest.of(classPath());
  }

  private void collect(PluginEntry entry, Set<PluginEntry> seen, Set<String> parts) {
    if (!seen.add(entry)) {
      return;
    }
    if (entry.source() != null) {
      parts.add(entry.source().digests().apply(entry.type()));
    }
    for (Key<?> key : entry.arguments()) {
      entries.stream()
          .filter(other -> mayCall(entry, key, other))
          .forEach(other -> collect(other, seen, parts));
    }
  }

  private static boolean mayCall(PluginEntry caller, Key<?> argument, PluginEntry other) {
    if (argument.getTypeLiteral().getRawType() == Plugins.class) {
      return caller.source() != null || caller.lists(other);
    }
    if (argument.getAnnotation() instanceof Named named) {
      return named.value().equals(other.id());
    }
    // A service of the user's may have any plugin injected.
    return caller.source() != null && !argument.getTypeLiteral().getRawType().isRecord();
  }

  private synchronized String classPath() {
    if (classPath == null) {
      try {
        Set<String> parts = new TreeSet<>();
        for (Path location : locations()) {
          parts.add(Digest.ofContent(location));
        }
        classPath = Digest.of(parts.toArray(String[]::new));
      } catch (IOException | URISyntaxException unreadable) {
        throw new InputException(
            "cannot read the plugins' code: " + Words.cause(unreadable), unreadable);
      }
    }
    return classPath;
  }

  private Set<Path> locations() throws IOException, URISyntaxException {
    Set<Path> locations = new HashSet<>(Set.of(Digest.locationOf(Plugin.class)));
    for (PluginEntry entry : entries) {
      if (entry.source() == null) {
        locations.add(Digest.locationOf(entry.type()));
      }
    }
    // The runner does not link against the toolkit, which offers no plugin either.
    for (URL url :
        Collections.list(Plugin.class.getClassLoader().getResources("org/vnlab/toolkit"))) {
      locations.add(
          Path.of(
              (url.openConnection() instanceof JarURLConnection jar ? jar.getJarFileURL() : url)
                  .toURI()));
    }
    return locations;
  }
}

package org.vnlab.runner;

import java.util.List;
import java.util.Optional;
import org.vnlab.api.Declarations;
import org.vnlab.api.Parameter;
import org.vnlab.api.PluginKind;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.catalog.PluginEntry;
import org.vnlab.runner.catalog.PluginSource;

/** What a loaded plugin declares. */
public final class PluginInfo {
  private final PluginEntry entry;
  private final Catalog catalog;

  PluginInfo(PluginEntry entry, Catalog catalog) {
    this.catalog = catalog;
    this.entry = entry;
  }

  /** Returns its kind. */
  public PluginKind kind() {
    return entry.kind();
  }

  /** Returns its name in configs. */
  public String id() {
    return entry.id();
  }

  /** Returns its description. */
  public String doc() {
    return entry.doc();
  }

  /** Returns its parameters, in the order declared. */
  public List<Parameter> parameters() {
    return entry.parameters();
  }

  /** Returns the path that it was loaded from, as given; nothing if it is on the class path. */
  public Optional<String> origin() {
    return Optional.ofNullable(entry.source()).map(PluginSource::origin);
  }

  /** Returns what it declares that it writes with its default parameters, if it does. */
  public Optional<Declarations> declaredOutput() {
    return catalog.declarations(entry);
  }
}

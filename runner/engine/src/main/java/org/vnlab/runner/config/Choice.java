package org.vnlab.runner.config;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.catalog.PluginEntry;
import org.vnlab.runner.io.Digest;

/**
 * A plugin with a value for each of its parameters, and where the config asks for it.
 *
 * @param label what the config calls a network, or empty; no seed or digest depends on it
 */
public record Choice(PluginEntry plugin, Settings settings, Place place, String label) {
  /** Makes the plugin. */
  public <T> T create(Class<T> kind, Catalog catalog) {
    return kind.cast(catalog.create(plugin, settings.toRecord(plugin.options(), catalog)));
  }

  /** Returns text that is equal exactly for the same plugin with equal settings. */
  public String canonical() {
    return plugin.id() + settings.canonical();
  }

  /** Returns a digest of the settings and of all code that it runs, given each plugin's digest. */
  public String digest(Function<PluginEntry, String> code) {
    return Digest.of(
        canonical(),
        code.apply(plugin),
        nested().map(nested -> nested.digest(code)).collect(Collectors.joining()));
  }

  /** Returns its plugin, and those among its parameters at any depth. */
  public Stream<PluginEntry> plugins() {
    return Stream.concat(Stream.of(plugin), nested().flatMap(Choice::plugins));
  }

  /** The code of a plugin that lists the readers includes that of them all. */
  private Stream<Choice> nested() {
    return settings.nested().filter(other -> !plugin.lists(other.plugin));
  }

  /** Returns the choice as a config would give it. */
  public ObjectNode toJson() {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("type", plugin.id());
    json.setAll(settings.toJson());
    return label.isEmpty() ? json : json.put(NetworkUse.LABEL, label);
  }

  @Override
  public String toString() {
    if (!label.isEmpty()) {
      return label;
    }
    Map<String, String> texts = settings.texts();
    String given =
        plugin.parameters().stream()
            .filter(parameter -> !settings.isDefault(parameter))
            .map(parameter -> parameter.key() + "=" + texts.get(parameter.key()))
            .collect(Collectors.joining(" "));
    return plugin.id() + (given.isEmpty() ? "" : "[" + given + "]");
  }
}

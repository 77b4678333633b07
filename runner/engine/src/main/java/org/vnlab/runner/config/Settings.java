package org.vnlab.runner.config;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.vnlab.api.Parameter;
import org.vnlab.api.Parameters;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.io.Json;

/** One combination of a sweep: the values of every parameter of a record, defaults included. */
public final class Settings {
  private final Map<Parameter, List<Object>> values;

  Settings(Map<Parameter, List<Object>> values) {
    this.values = values;
  }

  /** Returns the record; the catalog makes the parameters that are plugins. */
  <R extends Record> R toRecord(Class<R> type, Catalog catalog) {
    return Parameters.create(
        type,
        parameter ->
            values.getOrDefault(parameter, List.of()).stream()
                .map(
                    value ->
                        value instanceof Choice choice
                            ? choice.create(Object.class, catalog)
                            : value instanceof FileValue file ? file.path() : value)
                .toList());
  }

  /** Returns each parameter's value as text by key, in the order declared; empty if absent. */
  public Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    values.forEach(
        (parameter, items) ->
            texts.put(parameter.key(), String.join(",", Lists.transform(items, Parameter::text))));
    return texts;
  }

  /**
   * Returns text that is equal exactly for equal settings. Defaults are left out, so that a
   * parameter added in a later release changes no seed.
   */
  String canonical() {
    SortedMap<String, List<String>> given = new TreeMap<>();
    values.forEach(
        (parameter, items) -> {
          if (!isDefault(parameter)) {
            given.put(parameter.key(), items.stream().map(Settings::canonical).toList());
          }
        });
    return given.isEmpty() ? "" : given.toString();
  }

  /** Returns whether a parameter has its default value, however that is written. */
  boolean isDefault(Parameter parameter) {
    return values.getOrDefault(parameter, List.of()).stream()
        .map(Settings::canonical)
        .toList()
        .equals(
            parameter.split(parameter.declaration().orElse()).stream()
                .map(parameter::parse)
                .map(Settings::canonical)
                .toList());
  }

  private static String canonical(Object value) {
    if (value instanceof Choice choice) {
      return choice.canonical();
    }
    if (value instanceof Double number) {
      // Double.toString picks other digits for a few numbers since Java 19.
      return Double.toHexString(number + 0.0);
    }
    return value instanceof FileValue file
        ? file.digest()
        : Parameter.text(value).replaceAll("[\\\\,\\]]", "\\\\$0");
  }

  /** Returns the parameters that are plugins. */
  public Stream<Choice> nested() {
    return values.values().stream()
        .flatMap(List::stream)
        .filter(Choice.class::isInstance)
        .map(Choice.class::cast);
  }

  /** Returns the values as a config would give them. */
  public ObjectNode toJson() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    values.forEach(
        (parameter, items) -> {
          if (!items.isEmpty()) {
            ArrayNode list = json.arrayNode();
            items.forEach(item -> list.add(toJson(item)));
            json.set(parameter.key(), parameter.isList() ? list : list.get(0));
          }
        });
    return json;
  }

  private static JsonNode toJson(Object value) {
    if (value instanceof Choice choice) {
      return choice.toJson();
    }
    return Json.MAPPER.valueToTree(
        value instanceof Number || value instanceof Boolean ? value : Parameter.text(value));
  }
}

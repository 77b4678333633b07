package org.vnlab.runner.reference;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.vnlab.api.Param;
import org.vnlab.api.Parameter;
import org.vnlab.api.Parameters;
import org.vnlab.api.PluginKind;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.catalog.PluginEntry;
import org.vnlab.runner.config.ExperimentOptions;
import org.vnlab.runner.config.FigureOutput;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.config.NetworkUse;
import org.vnlab.runner.config.Range;
import org.vnlab.runner.config.SolverUse;
import org.vnlab.runner.config.Together;
import org.vnlab.runner.io.Json;

/** The JSON Schema of experiment files, in draft 7, which is what editors know best. */
public final class Schema {
  /** Numbers that some YAML parsers take for text: 1e5, 100_000 and 1/8. */
  private static final String NUMBER_AS_TEXT = "^[-+]?[0-9_.]+([eE][-+]?[0-9]+|/[0-9.]+)?$";

  private Schema() {}

  /** Returns the schema for the plugins of this catalog. */
  public static JsonNode of(Catalog catalog) {
    ObjectNode schema =
        object()
            .put("$schema", "http://json-schema.org/draft-07/schema#")
            .put("title", "vnlab experiment");
    schema.setAll(record(ExperimentOptions.class, false));
    schema.withObjectProperty("patternProperties").set("^x-", object());
    schema.withArrayProperty("required").add("network");
    ObjectNode sections = schema.withObjectProperty("properties");
    sections.set("network", oneOrMany(reference("generator")));
    sections.set("solvers", oneOrMany(reference("solver")));
    sections.set("observables", oneOrMany(reference("observable")));
    sections
        .putObject("columns")
        .put("type", "object")
        .put("description", "Columns computed from the others, such as {grows: rho >= 1}.");
    sections.set("theory", oneOrMany(reference("theory")));
    sections.set("executor", reference("executor"));
    sections.set("figures", oneOrMany(record(FigureSpec.class, false)));
    sections.set("report", record(FigureOutput.class, false));
    ObjectNode definitions = schema.putObject("definitions");
    definitions.set("range", record(Range.class, false));
    for (PluginKind kind : PluginKind.values()) {
      definitions.set(
          kind.label(),
          plugins(catalog.entries().stream().filter(entry -> entry.kind() == kind).toList()));
    }
    return schema;
  }

  /** A bare id, or a mapping whose type decides its other keys. */
  private static ObjectNode plugins(List<PluginEntry> entries) {
    if (entries.isEmpty()) {
      return object().set("not", object());
    }
    ObjectNode id =
        anyOf(
            entries.stream()
                .map(entry -> object().put("const", entry.id()).put("description", entry.doc()))
                .toList());
    ObjectNode mapping = object().put("type", "object");
    mapping.putArray("required").add("type");
    mapping.putObject("properties").set("type", oneOrMany(id));
    for (PluginEntry entry : entries) {
      ObjectNode keys = record(entry.options(), true);
      keys.withObjectProperty("properties").set("type", object());
      // Theory alone needs no size, so whether a generator's keys are required depends on the rest.
      if (entry.kind() == PluginKind.GENERATOR) {
        keys.remove("required");
      }
      if (entry.kind() == PluginKind.SOLVER || entry.kind() == PluginKind.GENERATOR) {
        record(entry.kind() == PluginKind.SOLVER ? SolverUse.class : NetworkUse.class, true)
            .withObjectProperty("properties")
            .properties()
            .forEach(
                key ->
                    keys.withObjectProperty("properties")
                        .putIfAbsent(key.getKey(), key.getValue()));
      }
      keys.withObjectProperty("properties")
          .putIfAbsent(
              Together.KEY,
              oneOrMany(oneOrMany(object().put("type", "string")))
                  .put("description", Together.DOC));
      ObjectNode rule = mapping.withArrayProperty("allOf").addObject();
      ObjectNode condition = rule.putObject("if");
      condition.putArray("required").add("type");
      condition.putObject("properties").putObject("type").put("const", entry.id());
      rule.set("then", keys);
    }
    return anyOf(List.of(id, mapping));
  }

  private static ObjectNode record(Class<? extends Record> type, boolean sweepable) {
    ObjectNode schema = object().put("type", "object").put("additionalProperties", false);
    ObjectNode properties = schema.putObject("properties");
    List<Parameter> parameters = Parameters.declaredBy(type);
    for (Parameter parameter : parameters) {
      ObjectNode value = value(parameter);
      if (parameter.isNumber() && (sweepable || parameter.isList())) {
        value = anyOf(List.of(value, reference("range")));
      }
      value = parameter.isList() ? oneOrMany(value) : value;
      value = sweepable ? oneOrMany(value) : value;
      String fallback = parameter.declaration().orElse();
      properties.set(
          parameter.key(),
          value
              .deepCopy()
              .put(
                  "description",
                  parameter.declaration().doc()
                      + (fallback.isEmpty() ? "" : " Default: " + fallback + ".")));
      if (parameter.isRequired()) {
        schema.withArrayProperty("required").add(parameter.key());
      }
      String group = parameter.declaration().oneOf();
      parameters.stream()
          .filter(
              other ->
                  !group.isEmpty()
                      && other.declaration().oneOf().equals(group)
                      && other.key().compareTo(parameter.key()) > 0)
          .forEach(
              other ->
                  schema
                      .withArrayProperty("allOf")
                      .addObject()
                      .putObject("not")
                      .putArray("required")
                      .add(parameter.key())
                      .add(other.key()));
    }
    return schema;
  }

  private static ObjectNode value(Parameter parameter) {
    if (parameter.isNumber()) {
      return number(parameter);
    }
    ObjectNode value = object();
    if (!parameter.choices().isEmpty()) {
      parameter.choices().forEach(value.putArray("enum")::add);
    } else if (parameter.type() == Boolean.class) {
      value.put("type", "boolean");
    } else {
      value.putArray("type").add("string").add("number").add("boolean");
    }
    return PluginKind.of(parameter.type())
        .map(kind -> anyOf(List.of(reference(kind.label()))))
        .orElse(value);
  }

  private static ObjectNode number(Parameter parameter) {
    Param declaration = parameter.declaration();
    ObjectNode number = object().put("pattern", NUMBER_AS_TEXT);
    number.putArray("type").add(parameter.isInteger() ? "integer" : "number").add("string");
    if (declaration.positive()) {
      number.put("exclusiveMinimum", 0);
    }
    if (Double.isFinite(declaration.min())) {
      number.put("minimum", declaration.min());
    }
    return Double.isFinite(declaration.max()) ? number.put("maximum", declaration.max()) : number;
  }

  private static ObjectNode oneOrMany(ObjectNode item) {
    return anyOf(List.of(item, object().put("type", "array").set("items", item)));
  }

  private static ObjectNode anyOf(List<ObjectNode> options) {
    ObjectNode schema = object();
    schema.putArray("anyOf").addAll(options);
    return schema;
  }

  private static ObjectNode reference(String definition) {
    return object().put("$ref", "#/definitions/" + definition);
  }

  private static ObjectNode object() {
    return Json.MAPPER.createObjectNode();
  }
}

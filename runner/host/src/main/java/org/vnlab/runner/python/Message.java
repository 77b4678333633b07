package org.vnlab.runner.python;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.vnlab.runner.io.Json;

/** A message as it was read: its line of JSON, and its arrays by name. */
public record Message(JsonNode fields, Map<String, double[]> arrays) {
  /** Returns what kind of message it is. */
  public String type() {
    return text("type");
  }

  /** Returns a field's text, or an empty string. */
  public String text(String field) {
    return fields.path(field).asText();
  }

  /** Returns the fields as the record of this type of message. */
  public <R extends Record> R as(Class<R> type) throws IOException {
    return Json.MAPPER.treeToValue(fields, type);
  }

  Optional<double[]> array(String name) {
    return Optional.ofNullable(arrays.get(name));
  }
}

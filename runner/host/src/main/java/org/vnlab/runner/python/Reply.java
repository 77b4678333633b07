package org.vnlab.runner.python;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Network;
import org.vnlab.api.ParameterException;
import org.vnlab.runner.io.Json;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.python.Wire.Doubles;

/**
 * What vnlab answers to a request from Python.
 *
 * @param network is sent first, as a message of its own
 */
public record Reply(
    String type, Record fields, Map<String, Doubles> arrays, @Nullable Network network) {
  private record Refusal(String message) {}

  /** Returns a reply without arrays. */
  public static Reply of(String type, Record fields) {
    return new Reply(type, fields, Map.of(), null);
  }

  /** Returns the reply that tells why a request failed. */
  public static Reply refusing(Throwable thrown) {
    String key = thrown instanceof ParameterException wrong ? wrong.key() + ": " : "";
    return of("error", new Refusal(key + Words.cause(thrown)));
  }

  /** Sends it, with the warnings that came up while it was made. */
  public void sendTo(Wire wire, List<String> warnings) throws IOException {
    if (network != null) {
      NetworkMessage.send(wire, network);
    }
    ObjectNode line = Json.MAPPER.valueToTree(fields);
    warnings.forEach(line.putArray("warnings")::add);
    wire.send(type, line, arrays);
  }
}

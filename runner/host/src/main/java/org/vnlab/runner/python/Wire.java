package org.vnlab.runner.python;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.vnlab.runner.io.Json;

/**
 * Both directions of a connection to Python. A message is a line of JSON with its {@code type} and
 * the lengths of its {@code arrays}, and then those arrays, in the order of their names, as
 * little-endian doubles. Any thread may send; one at a time may receive.
 */
public final class Wire {
  /** The version of the protocol, which both ends must have. */
  public static final int PROTOCOL = 1;

  /** What a pipe holds on Linux. */
  private static final int BUFFER_BYTES = 1 << 16;

  /** An array to send. It is made piece by piece, so that a large matrix is never copied whole. */
  public record Doubles(long length, int pieces, IntFunction<double[]> piece) {
    public static Doubles of(double[] values) {
      return new Doubles(values.length, 1, only -> values);
    }
  }

  private final InputStream incoming;
  private final OutputStream outgoing;
  private final ByteBuffer received = buffer();
  private final ByteBuffer sent = buffer();

  public Wire(InputStream incoming, OutputStream outgoing) {
    this.incoming = new BufferedInputStream(incoming, BUFFER_BYTES);
    this.outgoing = new BufferedOutputStream(outgoing, BUFFER_BYTES);
  }

  private static ByteBuffer buffer() {
    return ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Sends a message whose fields are the components of a record. */
  public void send(String type, Record fields, Map<String, Doubles> arrays) throws IOException {
    send(type, Json.MAPPER.<ObjectNode>valueToTree(fields), arrays);
  }

  /** Sends a message that has only a type. */
  void send(String type) throws IOException {
    send(type, Json.MAPPER.createObjectNode(), Map.of());
  }

  synchronized void send(String type, ObjectNode fields, Map<String, Doubles> arrays)
      throws IOException {
    ObjectNode line = Json.MAPPER.createObjectNode().put("type", type).setAll(fields);
    ObjectNode lengths = line.putObject("arrays");
    arrays.forEach((name, array) -> lengths.put(name, array.length()));
    outgoing.write(Json.MAPPER.writeValueAsBytes(line));
    outgoing.write('\n');
    for (Doubles array : new TreeMap<>(arrays).values()) {
      for (int k = 0; k < array.pieces(); k++) {
        write(array.piece().apply(k));
      }
    }
    outgoing.flush();
  }

  private void write(double[] values) throws IOException {
    for (int done = 0; done < values.length; ) {
      int count = Math.min(values.length - done, BUFFER_BYTES / Double.BYTES);
      sent.asDoubleBuffer().put(values, done, count);
      outgoing.write(sent.array(), 0, count * Double.BYTES);
      done += count;
    }
  }

  /**
   * Returns the next message.
   *
   * @throws EOFException once the other end has gone
   */
  public Message receive() throws IOException {
    byte[] line;
    do {
      // A wrapper or a start-up script may print before the protocol begins.
      line = readLine();
    } while (line.length == 0 || line[0] != '{');
    JsonNode fields = Json.MAPPER.readTree(line);
    Set<String> names = new TreeSet<>();
    fields.path("arrays").fieldNames().forEachRemaining(names::add);
    Map<String, double[]> arrays = new HashMap<>();
    for (String name : names) {
      JsonNode length = fields.path("arrays").path(name);
      if (!length.isInt() || length.intValue() < 0) {
        throw new IOException("the array " + name + " cannot have the length " + length);
      }
      arrays.put(name, read(length.intValue()));
    }
    return new Message(fields, arrays);
  }

  private byte[] readLine() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = incoming.read(); next != '\n'; next = incoming.read()) {
      if (next < 0) {
        throw new EOFException();
      }
      line.write(next);
    }
    return line.toByteArray();
  }

  private double[] read(int length) throws IOException {
    double[] values = new double[length];
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, BUFFER_BYTES / Double.BYTES);
      if (incoming.readNBytes(received.array(), 0, count * Double.BYTES) < count * Double.BYTES) {
        throw new EOFException();
      }
      received.asDoubleBuffer().get(values, done, count);
      done += count;
    }
    return values;
  }
}

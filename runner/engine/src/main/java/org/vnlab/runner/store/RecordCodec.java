package org.vnlab.runner.store;

import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.ObjectWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.vnlab.runner.io.Json;

/** A record is one line: eight hex digits of CRC-32C, a space, and the JSON that they check. */
final class RecordCodec {
  private static final int PREFIX = 9;
  private static final ObjectWriter WRITER = Json.MAPPER.writerFor(StoredRow.class);
  private static final ObjectReader READER = Json.MAPPER.readerFor(StoredRow.class);

  private RecordCodec() {}

  static ByteBuffer encode(StoredRow row) throws IOException {
    byte[] json = WRITER.writeValueAsBytes(row);
    return ByteBuffer.allocate(PREFIX + json.length + 1)
        .put(prefix(json, 0, json.length))
        .put(json)
        .put((byte) '\n')
        .flip();
  }

  /** Returns the row in a line without its line break, unless the line is damaged. */
  static Optional<StoredRow> decode(byte[] line) throws IOException {
    int length = line.length - PREFIX;
    boolean whole =
        length > 0 && Arrays.equals(line, 0, PREFIX, prefix(line, PREFIX, length), 0, PREFIX);
    return whole ? Optional.of(READER.readValue(line, PREFIX, length)) : Optional.empty();
  }

  private static byte[] prefix(byte[] bytes, int offset, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, offset, length);
    return (HexFormat.of().toHexDigits((int) checksum.getValue()) + " ")
        .getBytes(StandardCharsets.US_ASCII);
  }
}

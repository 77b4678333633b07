package org.vnlab.plugins.readers.matlab;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.vnlab.plugins.readers.source.Unpacking;

/**
 * An array of a MATLAB file of version 5 to 7, as MathWorks' "MAT-File Format" describes it.
 *
 * <p>The file is a sequence of elements, each with a type and a length. An array is an element made
 * of others: its class, its dimensions, its name, and then its content. Only the first three are
 * read until the content is asked for. So a table or a function handle beside the model is never
 * parsed, and nothing is allocated at a size that the file merely declares. Damage shows as a
 * {@link RuntimeException}.
 */
final class MatArray {
  /** Receives the entries of a matrix that are not zero. */
  interface EntrySink {
    void accept(int row, int column, double value);
  }

  private static final int HEADER_BYTES = 128;
  private static final int FLAGS_IN_ARRAY = 16;
  private static final int MOST_LEVELS = 500;

  // The types of elements.
  private static final int UINT16 = 4;
  private static final int INT32 = 5;
  private static final int UINT32 = 6;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int UTF16 = 17;
  private static final int UTF32 = 18;

  // The classes of arrays. Those of numbers are from SPARSE to LAST_NUMERIC.
  private static final int CELL = 1;
  private static final int STRUCT = 2;
  private static final int OBJECT = 3;
  private static final int CHAR = 4;
  private static final int SPARSE = 5;
  private static final int LAST_NUMERIC = 15;
  private static final int OPAQUE = 17;

  private static final int COMPLEX_FLAG = 0x800;
  private static final int LOGICAL_FLAG = 0x200;

  /** An element's type and content. */
  private record MatElement(int type, ByteBuffer bytes) {
    /** Takes the next element. One of up to four bytes shares eight with its type and length. */
    static MatElement next(ByteBuffer from) {
      int tag = from.getInt();
      boolean isSmall = tag >>> 16 != 0;
      int length = isSmall ? tag >>> 16 : from.getInt();
      ByteBuffer bytes = from.slice(from.position(), length).order(from.order());
      int padded = isSmall ? 4 : tag == COMPRESSED ? length : (length + 7) & -8;
      from.position(from.position() + Math.min(padded, from.remaining()));
      return new MatElement(tag & 0xffff, bytes);
    }

    int width() {
      return switch (type) {
        case 1, 2, 16 -> 1;
        case 3, UINT16, UTF16 -> 2;
        case INT32, UINT32, 7, UTF32 -> 4;
        case 9, 12, 13 -> 8;
        default -> throw new IllegalArgumentException("no type of number: " + type);
      };
    }

    int count() {
      return bytes.limit() / width();
    }

    /** MATLAB stores numbers in the smallest type that holds them, whatever their class. */
    double number(int k) {
      return switch (type) {
        case 1 -> bytes.get(k);
        case 2 -> Byte.toUnsignedInt(bytes.get(k));
        case 3 -> bytes.getShort(2 * k);
        case UINT16 -> bytes.getChar(2 * k);
        case INT32 -> bytes.getInt(4 * k);
        case UINT32 -> Integer.toUnsignedLong(bytes.getInt(4 * k));
        case 7 -> bytes.getFloat(4 * k);
        case 9 -> bytes.getDouble(8 * k);
        case 12, 13 -> (double) bytes.getLong(8 * k);
        default -> throw new IllegalArgumentException("no type of number: " + type);
      };
    }

    Charset charset() {
      String order = bytes.order() == ByteOrder.BIG_ENDIAN ? "BE" : "LE";
      return width() == 1 ? StandardCharsets.UTF_8 : Charset.forName("UTF-" + 8 * width() + order);
    }

    String text() {
      return charset().decode(bytes.duplicate()).toString();
    }
  }

  private final ByteBuffer content;
  private int flags = CHAR;
  private int dimensions = 2;
  private int rows;
  private int size;
  private int columns;
  private String name = "";

  private MatArray(MatElement element) {
    require(element.type == MATRIX);
    content = element.bytes;
    if (!content.hasRemaining()) {
      return;
    }
    MatElement classAndFlags = MatElement.next(content);
    require(classAndFlags.type == UINT32);
    flags = classAndFlags.bytes.getInt(0);
    size = 1;
    if (kind() != OPAQUE) {
      MatElement shape = MatElement.next(content);
      dimensions = shape.count();
      rows = (int) shape.number(0);
      columns = (int) shape.number(1);
      for (int k = 0; k < dimensions; k++) {
        require(shape.number(k) >= 0);
        size = (int) Math.min(Integer.MAX_VALUE, size * shape.number(k));
      }
    }
    name = MatElement.next(content).text();
    // Each cell takes a byte at least.
    require(size <= content.remaining() || kind() != CELL);
  }

  private static void require(boolean isSound) {
    if (!isSound) {
      throw new IllegalArgumentException("not as the format has it");
    }
  }

  /** Returns the variables of a file by name. Each compressed one is held against its checksum. */
  static Map<String, MatArray> variables(byte[] file, Unpacking limit) throws IOException {
    ByteOrder order =
        file[HEADER_BYTES - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    ByteBuffer rest = ByteBuffer.wrap(file).order(order).position(HEADER_BYTES);
    Map<String, MatArray> variables = new LinkedHashMap<>();
    boolean isOctave =
        new String(file, 0, HEADER_BYTES, StandardCharsets.ISO_8859_1).contains("Octave");
    while (rest.hasRemaining()) {
      ByteBuffer from =
          rest.getInt(rest.position()) == COMPRESSED
              ? inflated(MatElement.next(rest).bytes, limit)
              : rest;
      if (isOctave) {
        mendLengths(from.slice().order(order), 0);
      }
      MatArray array = new MatArray(MatElement.next(from));
      // The objects of a file keep their data in a variable without a name.
      if (!array.name.isEmpty()) {
        variables.put(array.name, array);
      }
    }
    return variables;
  }

  /**
   * Octave counts too many bytes for some small arrays, and so for all that hold them. This moves
   * past an element, and writes the true lengths into it.
   *
   * @return the bytes that Octave counted for it
   */
  private static long mendLengths(ByteBuffer at, int depth) {
    int start = at.position();
    if (at.getInt(start) != MATRIX
        || at.getInt(start + 4) == 0
        || (at.getInt(start + FLAGS_IN_ARRAY) & 0xff) > LAST_NUMERIC) {
      MatElement.next(at);
      return (long) at.position() - start;
    }
    require(depth < MOST_LEVELS);
    int declared = at.getInt(start + 4);
    at.position(start + 8);
    for (long left = declared; left >= 8 && at.hasRemaining(); ) {
      left -= mendLengths(at, depth + 1);
    }
    at.putInt(start + 4, at.position() - start - 8);
    return 8L + declared;
  }

  private static ByteBuffer inflated(ByteBuffer packed, Unpacking limit) throws IOException {
    Inflater inflater = new Inflater();
    try (InputStream stream =
        limit
            .checked(
                () -> {
                  inflater.reset();
                  return new InflaterInputStream(
                      new ByteArrayInputStream(
                          packed.array(), packed.arrayOffset(), packed.limit()),
                      inflater);
                })
            .open()) {
      ByteBuffer bytes = ByteBuffer.wrap(stream.readAllBytes()).order(packed.order());
      // A damaged length could otherwise swallow the next variable.
      require(inflater.finished() && packed.limit() - inflater.getBytesRead() < 8);
      return bytes;
    } finally {
      inflater.end();
    }
  }

  private int kind() {
    return flags & 0xff;
  }

  private ByteBuffer content() {
    return content.duplicate().order(content.order());
  }

  int rows() {
    return rows;
  }

  int columns() {
    return columns;
  }

  /** Returns the number of items, or the largest int if there are more. */
  int size() {
    return size;
  }

  /** Returns whether this is a matrix of real numbers or of flags, dense or sparse. */
  boolean isMatrix() {
    return kind() >= SPARSE
        && kind() <= LAST_NUMERIC
        && (flags & COMPLEX_FLAG) == 0
        && dimensions == 2;
  }

  /**
   * Returns the wanted fields of a struct, or of the first of several, if it has the first of them.
   */
  Map<String, MatArray> fields(List<String> wanted) {
    Map<String, MatArray> fields = new LinkedHashMap<>();
    if ((kind() != STRUCT && kind() != OBJECT) || size == 0) {
      return fields;
    }
    ByteBuffer rest = content();
    if (kind() == OBJECT) {
      MatElement.next(rest);
    }
    int width = (int) MatElement.next(rest).number(0);
    ByteBuffer names = MatElement.next(rest).bytes;
    require(width > 0 || !names.hasRemaining());
    List<String> all = new ArrayList<>();
    for (int start = 0; start < names.limit(); start += width) {
      all.add(
          StandardCharsets.UTF_8.decode(names.slice(start, width)).toString().split("\0", 2)[0]);
    }
    for (String field : all.contains(wanted.get(0)) ? all : List.<String>of()) {
      MatElement value = MatElement.next(rest);
      if (wanted.contains(field)) {
        fields.put(field, new MatArray(value));
      }
    }
    return fields;
  }

  /** Goes through the entries of a matrix, column by column. */
  void forEachEntry(EntrySink sink) {
    ByteBuffer rest = content();
    MatElement first = MatElement.next(rest);
    // Octave gives sparse flags the class of bytes, so the number of parts decides.
    if (!rest.hasRemaining()) {
      require(first.count() == size);
      for (int k = 0; k < size; k++) {
        if (first.number(k) != 0) {
          sink.accept(k % rows, k / rows, first.number(k));
        }
      }
      return;
    }
    MatElement starts = MatElement.next(rest);
    // Only the starts of the columns tell how many entries there are; Octave leaves room for more.
    // MATLAB writes sparse flags as bytes, under the type of doubles.
    MatElement values = MatElement.next(rest);
    int entry = 0;
    for (int column = 0; column < columns; column++) {
      require(starts.number(column) == entry);
      for (; entry < starts.number(column + 1); entry++) {
        double row = first.number(entry);
        require(row >= 0 && row < rows);
        sink.accept((int) row, column, (flags & LOGICAL_FLAG) == 0 ? values.number(entry) : 1);
      }
    }
  }

  /**
   * Returns the number of texts: the cells of a cell array, or the rows of a matrix of characters.
   */
  int textCount() {
    return kind() == CELL ? size : kind() == CHAR ? rows : 0;
  }

  /** Returns the texts; what is no text gives an empty one. */
  List<String> texts() {
    List<String> texts = new ArrayList<>();
    ByteBuffer rest = content();
    if (kind() == CHAR) {
      return characterRows(rows);
    }
    for (int k = 0; kind() == CELL && k < size; k++) {
      MatArray item = new MatArray(MatElement.next(rest));
      while (item.kind() == CELL && item.size > 0) {
        item = new MatArray(MatElement.next(item.content()));
      }
      texts.add(item.kind() == CHAR && item.size > 0 ? item.characterRows(1).get(0) : "");
    }
    return texts;
  }

  /** Returns the first rows. Like numbers, characters are stored column by column. */
  private List<String> characterRows(int count) {
    if (size == 0) {
      return Collections.nCopies(count, "");
    }
    MatElement stored = MatElement.next(content());
    // In UTF-8, Octave's items are bytes and SciPy's are characters.
    boolean inBytes = stored.width() == 1 && stored.count() == size;
    String all =
        inBytes ? StandardCharsets.ISO_8859_1.decode(stored.bytes).toString() : stored.text();
    List<String> texts = new ArrayList<>();
    for (int row = 0; row < count; row++) {
      StringBuilder items = new StringBuilder();
      for (long k = row; k < all.length(); k += rows) {
        items.append(all.charAt((int) k));
      }
      String text = items.toString().replace('\0', ' ');
      texts.add(
          (inBytes
                  ? new String(text.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8)
                  : text)
              .strip());
    }
    return texts;
  }
}

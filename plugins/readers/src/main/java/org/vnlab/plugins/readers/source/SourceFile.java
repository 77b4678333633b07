package org.vnlab.plugins.readers.source;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.InputException;
import org.vnlab.api.NetworkFile;
import org.vnlab.api.Parameters;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.source.Unpacking.ByteOpener;

/** A file, decompressed and with its encoding settled, and the options to read it with. */
public final class SourceFile implements NetworkFile {
  private static final long MOST_PLAIN_BYTES = 4_000_000_000L;
  private static final int HEAD_CHARACTERS = 1 << 16;

  /** Reaches the signature of a tar archive, the furthest in. */
  private static final int MAGIC_BYTES = 512;

  private final String name;
  private final long storedBytes;
  private final ByteOpener content;
  private final FileOptions options;
  private final DropList drops;
  private final String magic;
  private final String head;
  private final Map<Class<?>, Object> remembered = new HashMap<>();
  private final Set<String> asked = new HashSet<>();
  private @Nullable Charset charset;
  private boolean guessed;
  private @Nullable Map<String, ByteOpener> members;

  private SourceFile(
      String name, long storedBytes, ByteOpener content, FileOptions options, DropList drops)
      throws IOException {
    this.storedBytes = storedBytes;
    this.name = name;
    this.content = content;
    this.options = options;
    this.drops = drops;
    magic = magic(content);
    charset = options.encoding().map(Charset::forName).orElse(null);
    if (isZip() || isExcel97() || isMatlab()) {
      charset = StandardCharsets.ISO_8859_1;
    } else if (charset == null && !isUnicode()) {
      charset = Charset.forName("windows-1252");
      guessed = true;
    }
    try (Reader text = text()) {
      char[] start = new char[HEAD_CHARACTERS];
      int length = 0;
      for (int read = 0;
          read >= 0 && length < start.length;
          read = text.read(start, length, start.length - length)) {
        length += read;
      }
      head = new String(start, 0, length);
    }
  }

  /** Opens a file or a pipe. */
  public static SourceFile open(Path path, FileOptions options, DropList drops) throws IOException {
    String name = path.toString();
    if (!Files.exists(path) || Files.isDirectory(path)) {
      throw new InputException(
          name + (Files.exists(path) ? ": expected a file, got a folder" : ": no such file"));
    }
    if (Files.size(path) > MOST_PLAIN_BYTES) {
      throw new InputException(
          name + ": the file has " + Files.size(path) / 1_000_000 + " MB; the limit is 4,000 MB");
    }
    ByteOpener raw = () -> Files.newInputStream(path);
    long size = Files.size(path);
    if (!Files.isRegularFile(path)) {
      try (InputStream pipe = new FileInputStream(path.toFile())) {
        Unpacking counter = new Unpacking(name, Unpacking.MOST_BYTES);
        raw = counter.piped(pipe);
        size = counter.total();
      }
    }
    return new SourceFile(name, size, new Unpacking(name, size).decompressed(raw), options, drops);
  }

  /** Returns the file itself, or, for one that another generator made, that with no options. */
  public static SourceFile of(NetworkFile file) {
    if (file instanceof SourceFile source) {
      return source;
    }
    try {
      FileOptions none = Parameters.of(FileOptions.class, "path=.");
      return new SourceFile(
          file.name(), Unpacking.MOST_BYTES, file::bytes, none, new DropList(List.of()));
    } catch (IOException unreadable) {
      throw new InputException(file.name() + " cannot be read: " + unreadable, unreadable);
    }
  }

  static String magic(ByteOpener content) throws IOException {
    try (InputStream bytes = content.open()) {
      return new String(bytes.readNBytes(MAGIC_BYTES), StandardCharsets.ISO_8859_1);
    }
  }

  /** Returns the first bytes, a character for each. */
  public String magic() {
    return magic;
  }

  private boolean isUnicode() throws IOException {
    try (InputStream bytes = bytes()) {
      Text.decode(bytes).transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException legacy) {
      return false;
    }
  }

  public boolean isZip() {
    return magic.startsWith("PK\u0003\u0004") || magic.startsWith("PK\u0005\u0006");
  }

  /** Returns whether this is the container of xls, which other Office files have too. */
  public boolean isExcel97() {
    return magic.startsWith("\u00d0\u00cf\u0011\u00e0");
  }

  /** Returns whether the header of 128 bytes ends in MATLAB's version and mark of byte order. */
  public boolean isMatlab() {
    return magic.startsWith("\u0000\u0001IM", 124) || magic.startsWith("\u0001\u0000MI", 124);
  }

  /** Returns the names in a zip archive, which by then is known to keep to the limit. */
  public List<String> memberNames() {
    return List.copyOf(memberContents().keySet());
  }

  /** Opens the files of a zip archive. */
  public List<SourceFile> members() throws IOException {
    List<SourceFile> files = new ArrayList<>();
    Unpacking limit = unpacking();
    for (Map.Entry<String, ByteOpener> member : memberContents().entrySet()) {
      files.add(
          new SourceFile(
              name + "/" + member.getKey(),
              storedBytes,
              limit.decompressed(member.getValue()),
              options,
              drops));
    }
    return files;
  }

  /** Opens one file of a zip archive, whose name may be in either case. */
  public Optional<ByteOpener> member(String wanted) {
    return memberContents().entrySet().stream()
        .filter(member -> member.getKey().equalsIgnoreCase(wanted))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** Returns the size on disk, which bounds what the file may unpack to. */
  public long storedBytes() {
    return storedBytes;
  }

  /** Starts a count of the bytes that this file unpacks to. */
  public Unpacking unpacking() {
    return new Unpacking(name, storedBytes);
  }

  private Map<String, ByteOpener> memberContents() {
    if (members == null) {
      members = isZip() ? ZipMembers.of(this, unpacking()) : Map.of();
    }
    return members;
  }

  /** Returns the whole of a binary file, whose library needs it at once. */
  public byte[] allBytes() throws IOException {
    try (InputStream stream = unpacking().checked(content).open()) {
      return stream.readAllBytes();
    }
  }

  /** Returns what was made of this file before, so that several readers share one look at it. */
  public <T> T remembered(Class<T> type, Supplier<T> maker) {
    if (!remembered.containsKey(type)) {
      remembered.put(type, maker.get());
    }
    return type.cast(remembered.get(type));
  }

  public InputException fault(String cause) {
    return new InputException(name + ": " + cause);
  }

  /** Returns a sentence for the user if the encoding was guessed. */
  public Optional<String> guess() {
    return guessed
        ? Optional.of(
            name
                + " is not Unicode, and was read as Windows-1252; if names look wrong, set encoding.")
        : Optional.empty();
  }

  public FileOptions options() {
    return options;
  }

  @Override
  public List<String> option(String key) {
    asked.add(key);
    return options.texts(key);
  }

  /** Refuses the options that were given, but which the reader neither heeds nor has asked for. */
  public void refuseIdleOptions(String reader, boolean isWorkbook) {
    List<String> idle =
        options.idle(reader, isWorkbook).stream().filter(key -> !asked.contains(key)).toList();
    if (!idle.isEmpty()) {
      throw fault(
          "this is read as "
              + reader
              + ", to which --"
              + String.join(" and --", idle)
              + (idle.size() == 1 ? " does" : " do")
              + " not apply; see docs/tables.md for the options of tables");
    }
  }

  public DropList drops() {
    return drops;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String head() {
    return head;
  }

  /** Returns the whole lines of {@link #head}. */
  public List<String> headLines() {
    List<String> lines = head.lines().toList();
    return head.length() == HEAD_CHARACTERS && lines.size() > 1
        ? lines.subList(0, lines.size() - 1)
        : lines;
  }

  @Override
  public InputStream bytes() throws IOException {
    return content.open();
  }

  @Override
  public Reader text() throws IOException {
    return charset == null || charset.name().startsWith("UTF")
        ? Text.decode(bytes())
        : new InputStreamReader(bytes(), charset);
  }

  /** Opens the text for a format that holds a whole line in memory. */
  public Reader textInLines() throws IOException {
    TextLimits.checkRepetition(this);
    return new TextLimits(text(), name);
  }
}

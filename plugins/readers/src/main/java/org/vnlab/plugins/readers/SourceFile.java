package org.vnlab.plugins.readers;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.InputException;
import org.vnlab.api.NetworkFile;
import org.vnlab.api.Text;

/** A file, decompressed and with its encoding settled. */
final class SourceFile implements NetworkFile {
  static final long MOST_BYTES = 4_000_000_000L;
  static final int MOST_DECOMPRESSED_BYTES = 500_000_000;
  private static final int HEAD_CHARACTERS = 1 << 16;

  private final Path path;
  private final byte @Nullable [] content;
  private @Nullable Charset charset;
  private boolean guessed;
  private final String head;

  SourceFile(Path path, Optional<Charset> encoding) throws IOException {
    this.path = path;
    if (!Files.exists(path) || Files.isDirectory(path)) {
      throw fault(Files.exists(path) ? "expected a file, got a folder" : "no such file");
    }
    if (Files.size(path) > MOST_BYTES) {
      throw fault("the file has " + Files.size(path) / 1_000_000 + " MB; the limit is 4,000 MB");
    }
    content = unpacked();
    charset = encoding.orElse(null);
    if (charset == null && !isUnicode()) {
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
    refuseOtherKinds();
  }

  /** Returns the content of a compressed file or a pipe; a plain file is read as it is needed. */
  private byte @Nullable [] unpacked() throws IOException {
    try (InputStream raw =
            Files.isRegularFile(path)
                ? Files.newInputStream(path)
                : new FileInputStream(path.toFile());
        BufferedInputStream stream = new BufferedInputStream(raw)) {
      stream.mark(4);
      String magic = HexFormat.of().formatHex(stream.readNBytes(4));
      stream.reset();
      boolean gzip = magic.startsWith("1f8b");
      if (!gzip && !magic.matches("425a683[1-9]")) {
        return Files.isRegularFile(path) ? null : limited(stream);
      }
      try {
        return limited(
            gzip
                ? new GZIPInputStream(stream, 1 << 16)
                : new BZip2CompressorInputStream(stream, true));
      } catch (IOException broken) {
        throw new InputException(
            name() + ": the compressed file is cut short or damaged (" + broken.getMessage() + ")",
            broken);
      }
    }
  }

  private byte[] limited(InputStream stream) throws IOException {
    byte[] bytes = stream.readNBytes(MOST_DECOMPRESSED_BYTES);
    if (stream.read() >= 0) {
      throw fault("more than 500 MB once decompressed, which is the limit; give a plain file");
    }
    return bytes;
  }

  private boolean isUnicode() throws IOException {
    try (InputStream bytes = bytes()) {
      Text.decode(bytes).transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException legacy) {
      return false;
    }
  }

  private void refuseOtherKinds() {
    if (head.isBlank()) {
      throw fault("the file is empty");
    }
    if (head.startsWith("PK\u0003\u0004")) {
      throw fault("this is a zip archive or a spreadsheet; unpack it, or save each table as CSV");
    }
    if (head.indexOf(0) >= 0) {
      throw fault(
          "expected text, plain or in gzip or bzip2; this file is binary, or in a damaged encoding");
    }
    if (Pattern.compile(
            "(?is)\\s*+(<\\?xml[^>]*+>\\s*+|<!--.*?-->\\s*+){0,20}<(!doctype\\s+html|html|head|body)\\b")
        .matcher(head)
        .lookingAt()) {
      throw fault("this is a web page, not a network; download the raw file that the page shows");
    }
    if (head.startsWith("version https://git-lfs")) {
      throw fault("this is a Git LFS pointer, not a network; fetch the file with git lfs pull");
    }
  }

  private InputException fault(String cause) {
    return new InputException(name() + ": " + cause);
  }

  /** Returns a sentence for the user if the encoding was guessed. */
  Optional<String> guess() {
    return guessed
        ? Optional.of(
            name()
                + " is not Unicode, and was read as Windows-1252; if names look wrong, set encoding.")
        : Optional.empty();
  }

  @Override
  public String name() {
    return path.toString();
  }

  @Override
  public String head() {
    return head;
  }

  @Override
  public InputStream bytes() throws IOException {
    return content == null ? Files.newInputStream(path) : new ByteArrayInputStream(content);
  }

  @Override
  public Reader text() throws IOException {
    return charset == null || charset.name().startsWith("UTF")
        ? Text.decode(bytes())
        : new InputStreamReader(bytes(), charset);
  }
}

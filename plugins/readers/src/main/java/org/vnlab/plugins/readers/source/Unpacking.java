package org.vnlab.plugins.readers.source;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.vnlab.api.InputException;

/**
 * Counts the bytes that one file unpacks to, as they stream by, and refuses it past the limit. Only
 * small contents stay in memory; large ones are unpacked again whenever they are read.
 */
public final class Unpacking {
  public static final int MOST_BYTES = 500_000_000;

  /** Holds every genome-scale model, and is a small part of any heap that could solve one. */
  private static final int MOST_KEPT_BYTES = 32_000_000;

  /** Deflate cannot pack more tightly, so this stops only bzip2 and archives within archives. */
  private static final int MOST_RATIO = 1_100;

  private static final int CHUNK_BYTES = 1 << 16;

  /** Bytes that can be read more than once. */
  public interface ByteOpener {
    InputStream open() throws IOException;
  }

  private final String file;
  private final long most;
  private long total;

  Unpacking(String file, long storedBytes) {
    this.file = file;
    most = Math.min(MOST_BYTES, MOST_KEPT_BYTES + MOST_RATIO * storedBytes);
  }

  /** Returns the content of gzip or bzip2, or the bytes themselves if they are neither. */
  ByteOpener decompressed(ByteOpener packed) throws IOException {
    String magic = SourceFile.magic(packed);
    try {
      if (magic.startsWith("\u001f\u008b")) {
        return checked(() -> new GzipMembers(packed.open()));
      }
      return magic.matches("(?s)BZh[1-9](1AY&SY|\u0017rE8P).*")
          ? checked(() -> Bzip2.open(packed))
          : packed;
    } catch (IOException | IndexOutOfBoundsException broken) {
      throw damaged(broken);
    }
  }

  InputException damaged(Exception cause) {
    return new InputException(
        file
            + ": the compressed file is cut short or damaged ("
            + Objects.requireNonNullElse(cause.getMessage(), "it ends too early")
            + ")",
        cause);
  }

  /** Reads the content through once, and returns a way to read it again. */
  public ByteOpener checked(ByteOpener content) throws IOException {
    try (InputStream stream = content.open()) {
      ByteOpener kept = keep(stream, MOST_KEPT_BYTES);
      return total <= MOST_KEPT_BYTES ? kept : content;
    }
  }

  /** Keeps the content of a pipe, which cannot be read twice. */
  ByteOpener piped(InputStream stream) throws IOException {
    return keep(stream, MOST_BYTES);
  }

  private ByteOpener keep(InputStream stream, int mostKept) throws IOException {
    List<byte[]> chunks = new ArrayList<>();
    byte[] buffer = new byte[CHUNK_BYTES];
    for (int length; (length = stream.readNBytes(buffer, 0, CHUNK_BYTES)) > 0; ) {
      count(length);
      if (total <= mostKept) {
        chunks.add(Arrays.copyOf(buffer, length));
      }
    }
    return () ->
        new SequenceInputStream(
            Collections.enumeration(chunks.stream().map(ByteArrayInputStream::new).toList()));
  }

  private void count(long bytes) {
    total += bytes;
    if (total > most) {
      throw new InputException(
          file
              + ": more than "
              + most / 1_000_000
              + " MB once unpacked, which is the limit"
              + (most < MOST_BYTES
                  ? " for so small a file; unpack it"
                  : "; only plain text may be larger"));
    }
  }

  long total() {
    return total;
  }

  /**
   * The parts of a gzip file, one after another. Java's own reader takes a later part whose header
   * is damaged for the end of the file.
   */
  private static final class GzipMembers extends FilterInputStream {
    /** Less than this can be no part; a download may add a line break, and a tape adds zeros. */
    private static final int SHORTEST_PART = 18;

    private final InputStream packed;

    GzipMembers(InputStream file) {
      super(InputStream.nullInputStream());
      packed = new BufferedInputStream(file, CHUNK_BYTES);
    }

    private boolean nextPart() throws IOException {
      packed.mark(SHORTEST_PART);
      byte[] start = packed.readNBytes(SHORTEST_PART);
      packed.reset();
      boolean isPart =
          start.length < SHORTEST_PART
              ? start.length > 0 && start[0] == 0x1f
              : !Arrays.equals(start, new byte[SHORTEST_PART]);
      in.close();
      in =
          isPart
              ? new GzipCompressorInputStream(CloseShieldInputStream.wrap(packed))
              : InputStream.nullInputStream();
      return isPart;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = in.read(buffer, offset, length);
      while (count < 0 && nextPart()) {
        count = in.read(buffer, offset, length);
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      in.close();
      packed.close();
    }
  }

  /** A class of its own, so that the library is loaded for bzip2 alone. */
  private static final class Bzip2 {
    static InputStream open(ByteOpener packed) throws IOException {
      return new BZip2CompressorInputStream(new BufferedInputStream(packed.open()), true);
    }
  }
}

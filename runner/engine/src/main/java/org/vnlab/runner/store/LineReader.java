package org.vnlab.runner.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Reads the whole lines of a file at any offset, through one buffer. */
final class LineReader implements Closeable {
  private final FileChannel channel;
  private ByteBuffer window = ByteBuffer.allocate(1 << 16).limit(0);
  private long windowStart;

  LineReader(Path file) throws IOException {
    channel = FileChannel.open(file);
  }

  /**
   * Returns the line that starts here, without its break, unless the file ends before the break.
   */
  Optional<byte[]> lineAt(long offset) throws IOException {
    if (offset >= windowStart && offset <= windowStart + window.limit()) {
      Optional<byte[]> buffered = inWindow((int) (offset - windowStart));
      if (buffered.isPresent()) {
        return buffered;
      }
    }
    while (true) {
      window.clear();
      windowStart = offset;
      int read = 0;
      while (read >= 0 && window.hasRemaining()) {
        read = channel.read(window, offset + window.position());
      }
      window.flip();
      Optional<byte[]> line = inWindow(0);
      if (line.isPresent() || read < 0) {
        return line;
      }
      window = ByteBuffer.allocate(Math.multiplyExact(window.capacity(), 2));
    }
  }

  private Optional<byte[]> inWindow(int start) {
    byte[] bytes = window.array();
    for (int end = start; end < window.limit(); end++) {
      if (bytes[end] == '\n') {
        return Optional.of(Arrays.copyOfRange(bytes, start, end));
      }
    }
    return Optional.empty();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}

package org.vnlab.runner.io;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;

/** Replaces a file in one step, so that a reader or a crash never sees half of it. */
public final class AtomicFile implements Closeable {
  private final Path target;
  private final Path draft;
  private final Writer writer;

  /** Starts a draft beside the target. Closing without {@link #commit} discards it. */
  public AtomicFile(Path target) throws IOException {
    this.target = target;
    Files.createDirectories(Objects.requireNonNull(target.toAbsolutePath().getParent()));
    draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
    // Unlike Files.newBufferedWriter, this writes ? for half a surrogate pair, and does not fail.
    writer =
        new BufferedWriter(
            new OutputStreamWriter(
                Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW),
                StandardCharsets.UTF_8));
  }

  /** Replaces a file with this text. */
  public static void write(Path target, String text) throws IOException {
    try (AtomicFile file = new AtomicFile(target)) {
      file.writer().write(text);
      file.commit();
    }
  }

  /** Replaces a file with these bytes. */
  public static void write(Path target, byte[] bytes) throws IOException {
    try (AtomicFile file = new AtomicFile(target)) {
      Files.write(file.draft, bytes);
      file.commit();
    }
  }

  /** Replaces a file with a copy of another. */
  public static void copy(Path source, Path target) throws IOException {
    try (AtomicFile file = new AtomicFile(target);
        OutputStream bytes = Files.newOutputStream(file.draft)) {
      Files.copy(source, bytes);
      file.commit();
    }
  }

  /** Returns whether a file is a draft, as a killed process may leave behind. */
  public static boolean isDraft(Path file) {
    return String.valueOf(file.getFileName()).matches("\\.[0-9a-f-]{36}\\.tmp");
  }

  /** Returns the draft's UTF-8 writer. */
  public Writer writer() {
    return writer;
  }

  /** Puts the draft in the target's place. */
  public void commit() throws IOException {
    writer.close();
    // Otherwise a power cut can leave the new name on an empty file.
    try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    try {
      writer.close();
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}

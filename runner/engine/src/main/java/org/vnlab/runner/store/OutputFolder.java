package org.vnlab.runner.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.io.MoreFiles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.runner.io.AtomicFile;
import org.vnlab.runner.io.Words;

/** An output folder that one process has claimed, so that it alone writes the tables. */
public final class OutputFolder implements Closeable {
  private static final String LOCK = ".lock";

  private final FileChannel lock;

  private OutputFolder(FileChannel lock) {
    this.lock = lock;
  }

  /** Fails unless the folder is new, empty, or holds this experiment, under any name. */
  public static void check(Path folder, String name, JsonNode resolved) throws IOException {
    if (requireEmptyOrMarked(folder, RunFile.NAME)) {
      RunFile earlier = RunFile.read(folder);
      String other = earlier.name();
      if (!other.equals(name) && !Renaming.continues(resolved, earlier)) {
        throw new InputException(
            folder
                + " holds the experiment "
                + Text.quoted(other)
                + ", not "
                + Text.quoted(name)
                + "; choose another folder with --out");
      }
    }
  }

  /** Fails unless the folder is new, empty, or has a file of this name; returns whether it has. */
  public static boolean requireEmptyOrMarked(Path folder, String mark) throws IOException {
    try {
      requireEmpty(folder);
      return false;
    } catch (InputException occupied) {
      // Asked second, since another shard may be marking the folder at this moment.
      if (Files.exists(folder.resolve(mark))) {
        return true;
      }
      throw occupied;
    }
  }

  /** Fails unless the folder is new or empty. */
  public static void requireEmpty(Path folder) throws IOException {
    if (!Files.exists(folder)) {
      return;
    }
    if (!Files.isDirectory(folder)) {
      throw new InputException(folder + " is a file; choose a folder with --out");
    }
    Optional<Path> foreign =
        MoreFiles.listFiles(folder).stream()
            .filter(
                file ->
                    !AtomicFile.isDraft(file)
                        && !file.endsWith(LOCK)
                        && !file.endsWith(".DS_Store"))
            .sorted()
            .findFirst();
    if (foreign.isPresent()) {
      throw new InputException(
          folder
              + " holds something else ("
              + foreign.get().getFileName()
              + ") and is left as it is; choose a new or empty folder with --out");
    }
  }

  /** Claims a folder for this run, and marks it as vnlab's. The claim ends with the process. */
  public static OutputFolder claim(Path folder, RunFile run) throws IOException {
    mark(folder, run);
    FileChannel channel =
        FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    try {
      if (!tryLock(channel)) {
        throw new InputException(
            "another run is using "
                + folder
                + "; wait for it to end (vnlab status shows how far it is), or choose another folder with --out");
      }
      removeOldDrafts(folder);
      return new OutputFolder(channel);
    } catch (IOException | RuntimeException failure) {
      channel.close();
      throw failure;
    }
  }

  /**
   * Marks a folder as this experiment's without claiming it, for work that only adds to its store.
   */
  public static void mark(Path folder, RunFile run) throws IOException {
    check(folder, run.name(), run.resolved());
    try {
      if (!Files.exists(folder.resolve(RunFile.NAME))) {
        run.write(folder);
      }
    } catch (FileSystemException unwritable) {
      throw new InputException(
          "cannot write to " + Words.cause(unwritable) + "; choose another folder with --out",
          unwritable);
    }
  }

  /** A young draft may belong to a shard that is starting. */
  private static void removeOldDrafts(Path folder) throws IOException {
    long old = System.currentTimeMillis() - Duration.ofMinutes(1).toMillis();
    for (Path file : MoreFiles.listFiles(folder)) {
      if (AtomicFile.isDraft(file) && file.toFile().lastModified() < old) {
        Files.deleteIfExists(file);
      }
    }
  }

  private static boolean tryLock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldHere) {
      return false;
    } catch (IOException noLocksOnThisFileSystem) {
      // The lock only spares double work: no file has two writers, and tables are replaced whole.
      return true;
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}

package org.vnlab.runner.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.stream.Stream;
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

  /** Fails unless the folder is new, empty, or holds a run of the experiment with this name. */
  public static void check(Path folder, String name) throws IOException {
    if (Files.exists(folder.resolve(RunFile.NAME))) {
      String other = RunFile.read(folder).name();
      if (!other.equals(name)) {
        throw new InputException(
            folder
                + " holds the experiment "
                + Text.quoted(other)
                + ", not "
                + Text.quoted(name)
                + "; choose another folder with --out");
      }
    } else {
      requireEmpty(folder);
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
    try (Stream<Path> listing = Files.list(folder)) {
      Optional<Path> foreign =
          listing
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
  }

  /** Claims a folder for this run, and marks it as vnlab's. The claim ends with the process. */
  public static OutputFolder claim(Path folder, RunFile run) throws IOException {
    check(folder, run.name());
    FileChannel channel;
    try {
      Files.createDirectories(folder);
      channel =
          FileChannel.open(
              folder.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (FileSystemException unwritable) {
      throw new InputException(
          "cannot write to " + Words.cause(unwritable) + "; choose another folder with --out",
          unwritable);
    }
    try {
      if (!tryLock(channel)) {
        throw new InputException(
            "another run is using "
                + folder
                + "; wait for it, or choose another folder with --out");
      }
      if (!Files.exists(folder.resolve(RunFile.NAME))) {
        run.write(folder);
      }
      return new OutputFolder(channel);
    } catch (IOException | RuntimeException failure) {
      channel.close();
      throw failure;
    }
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldHere) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}

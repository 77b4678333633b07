package org.vnlab.toolkit.lp;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks a jar's folder of native libraries once, for all processes of one user.
 *
 * <p>Each file is written under another name and then renamed, so a file under its own name is
 * whole, and one that a process has loaded is never written to. A lock, which the system frees if
 * its holder is killed, makes the others wait; the next holder overwrites what a killed one left.
 * Sizes are checked at every start, so files that a cleaner has removed come back.
 */
final class NativeCache {
  private NativeCache() {}

  /**
   * Returns a folder in {@code root} with the files that lie directly in the jar's {@code folder}.
   */
  static Path unpack(Path jar, String folder, Path root) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      List<? extends ZipEntry> entries =
          zip.stream().filter(entry -> isFileIn(folder, entry.getName())).toList();
      long checksum = 0;
      for (ZipEntry entry : entries) {
        checksum = 31 * checksum + entry.getCrc();
      }
      makePrivate(root);
      Path target = root.resolve(folder + "-" + Long.toHexString(checksum));
      if (entries.stream().allMatch(entry -> isWhole(entry, target))) {
        return target;
      }
      Files.createDirectories(target);
      try (FileChannel channel =
          FileChannel.open(
              target.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        // Closing the channel frees the lock. Without one, a name of its own keeps a process safe.
        String partial = lock(channel) == null ? "partial-" + System.nanoTime() : "partial";
        for (ZipEntry entry : entries) {
          if (!isWhole(entry, target)) {
            copy(zip, entry, target.resolve(partial), place(entry, target));
          }
        }
      }
      return target;
    }
  }

  /** Returns null on a file system without locks, as some clusters have. */
  private static @Nullable FileLock lock(FileChannel channel) {
    try {
      return channel.lock();
    } catch (IOException unsupported) {
      return null;
    }
  }

  private static boolean isFileIn(String folder, String name) {
    return name.lastIndexOf('/') == folder.length()
        && name.startsWith(folder)
        && !name.endsWith("/");
  }

  private static Path place(ZipEntry entry, Path target) {
    return target.resolve(entry.getName().substring(entry.getName().lastIndexOf('/') + 1));
  }

  private static boolean isWhole(ZipEntry entry, Path target) {
    return place(entry, target).toFile().length() == entry.getSize();
  }

  private static void copy(ZipFile zip, ZipEntry entry, Path partial, Path place)
      throws IOException {
    try (InputStream in = zip.getInputStream(entry)) {
      Files.copy(in, partial, StandardCopyOption.REPLACE_EXISTING);
      Files.move(partial, place, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Code is loaded from here, so in a folder that all may write to, it must be this user's own. */
  private static void makePrivate(Path root) throws IOException {
    Path parent = root.toAbsolutePath().getParent();
    if (parent == null || !root.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createDirectories(root);
      return;
    }
    if (!Files.isDirectory(root)) {
      Files.createDirectories(
          root, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }
    if (Files.getPosixFilePermissions(parent).contains(PosixFilePermission.OTHERS_WRITE)) {
      Set<PosixFilePermission> rights = Files.getPosixFilePermissions(root);
      if (rights.contains(PosixFilePermission.OTHERS_WRITE)
          || !Files.getOwner(root, LinkOption.NOFOLLOW_LINKS).equals(thisUser(parent))) {
        throw new IOException("other users can change that folder");
      }
    }
  }

  /** A new file's owner is right even where the user has no name, as in many containers. */
  private static UserPrincipal thisUser(Path writable) throws IOException {
    Path probe = Files.createTempFile(writable, "vnlab", null);
    try {
      return Files.getOwner(probe);
    } finally {
      Files.delete(probe);
    }
  }
}

package org.vnlab.runner.io;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Short SHA-256 digests, which name things by their content. */
public final class Digest {
  private static final int HEX_DIGITS = 24;

  private Digest() {}

  /** Returns the digest of these texts, in order. */
  public static String of(String... parts) {
    Hasher hasher = Hashing.sha256().newHasher();
    for (String part : parts) {
      hasher.putInt(part.length()).putString(part, StandardCharsets.UTF_8);
    }
    return hasher.hash().toString().substring(0, HEX_DIGITS);
  }

  /** Returns the digest of a file's bytes, or of the names and bytes of all files in a folder. */
  public static String ofContent(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return of(MoreFiles.asByteSource(path).hash(Hashing.sha256()).toString());
    }
    List<String> parts = new ArrayList<>();
    try (Stream<Path> files = Files.walk(path)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        parts.add(path.relativize(file).toString().replace('\\', '/'));
        parts.add(ofContent(file));
      }
    }
    return of(parts.toArray(String[]::new));
  }

  /** Returns the digest of the jar or folder that a class comes from. */
  public static String ofCode(Class<?> type) throws IOException {
    return ofContent(locationOf(type));
  }

  /** Returns that jar or folder. */
  public static Path locationOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }
}

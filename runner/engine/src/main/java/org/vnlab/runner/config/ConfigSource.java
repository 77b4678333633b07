package org.vnlab.runner.config;

import com.google.common.io.CharStreams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Words;

/**
 * An experiment as the user gave it.
 *
 * @param name the file as messages name it
 * @param folder what paths in the text are relative to
 * @param overrides the {@code --set} values, each PATH=VALUE
 */
public record ConfigSource(String name, String folder, String text, List<String> overrides) {
  /** Stands for bytes that are not UTF-8; they do no harm in a comment. */
  static final char UNDECODABLE = '\uFFFD';

  /** Reads a file. */
  public static ConfigSource read(Path file, List<String> overrides) {
    try (InputStream stream = Files.newInputStream(file)) {
      byte[] bytes = stream.readNBytes(Limits.FILE_BYTES + 1);
      if (bytes.length > Limits.FILE_BYTES) {
        throw new InputException(
            file
                + ": the file has "
                + Words.bytes(Math.max(bytes.length, Files.size(file)))
                + "; the limit for a config is "
                + Words.bytes(Limits.FILE_BYTES));
      }
      String folder = String.valueOf(file.toAbsolutePath().normalize().getParent());
      return new ConfigSource(file.toString(), folder, decode(bytes), List.copyOf(overrides));
    } catch (IOException unreadable) {
      String cause = Words.cause(unreadable);
      throw new InputException(
          unreadable instanceof FileSystemException ? cause : file + ": " + cause, unreadable);
    }
  }

  private static String decode(byte[] bytes) throws IOException {
    try (Reader reader = Text.decode(new ByteArrayInputStream(bytes))) {
      return CharStreams.toString(reader);
    } catch (CharacterCodingException otherEncoding) {
      return new String(bytes, StandardCharsets.UTF_8);
    }
  }

  /** Returns the same with one more override. */
  public ConfigSource with(String override) {
    return new ConfigSource(
        name, folder, text, Stream.concat(overrides.stream(), Stream.of(override)).toList());
  }

  /** Returns where the file was. */
  public Path file() {
    return Path.of(folder, fileName());
  }

  /** Returns the file's name without its folder. */
  public String fileName() {
    return name.replaceAll("^.*[/\\\\]", "");
  }

  /** Returns the file's name without its folder and ending. */
  public String stem() {
    return fileName().replaceAll("(?i)\\.(ya?ml|json)$", "");
  }
}

package org.vnlab.runner.load;

import com.google.common.io.CharStreams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.SimpleJavaFileObject;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.vnlab.runner.io.Words;

/** A Java source file, decoded. Its name need not be that of its class. */
final class JavaSource extends SimpleJavaFileObject {
  static final int MOST_BYTES = 5_000_000;

  /** A comment, a literal, a word, a run of operators, or any other visible character. */
  private static final Pattern TOKEN =
      Pattern.compile(
          String.join(
              "|",
              "(?<comment>//[^\\n]*+|/\\*.*?\\*/)",
              "\"\"\"(?:[^\"\\\\]++|\\\\.|\"(?!\"\"))*+\"\"\"",
              "\"(?:[^\"\\\\\\n]++|\\\\.)*+\"",
              "'(?:[^'\\\\\\n]++|\\\\.)*+'",
              "\\p{javaJavaIdentifierPart}++",
              "[-+=<>&|!:]++",
              "\\S"),
          Pattern.DOTALL);

  private final Path path;
  private final String text;

  private JavaSource(Path path, String written) {
    super(path.toUri(), Kind.SOURCE);
    this.path = path;
    // No-break spaces come with code copied from a page; in a literal they are meant.
    text =
        TOKEN
            .matcher(written.replaceAll("\\r\\n?", "\n").replaceAll("\\x1A\\s*$", ""))
            .replaceAll(token -> token.group().equals("\u00A0") ? " " : "$0");
  }

  static JavaSource read(Path file, Consumer<String> warnings) throws IOException {
    if (Files.size(file) > MOST_BYTES) {
      throw new InputException(
          Words.format(
              "%s: the file has %s; the limit for a source file is %s",
              file, Words.bytes(Files.size(file)), Words.bytes(MOST_BYTES)));
    }
    byte[] bytes = Files.readAllBytes(file);
    try (Reader reader = Text.decode(new ByteArrayInputStream(bytes))) {
      return new JavaSource(file, CharStreams.toString(reader));
    } catch (CharacterCodingException legacy) {
      JavaSource source = new JavaSource(file, new String(bytes, Charset.forName("windows-1252")));
      if (source.tokens().chars().anyMatch(character -> character > 127)) {
        warnings.accept(
            file + " is not UTF-8, and was read as Windows-1252; save it as UTF-8 to be sure");
      }
      return source;
    }
  }

  /** Returns the code without its comments and layout. */
  String tokens() {
    // An escape can end a comment or a literal where the pattern does not see it.
    if (Pattern.compile("\\\\u+00(0[aAdD]|2[27aAfF]|5[cC])").matcher(text).find()) {
      return text;
    }
    StringJoiner tokens = new StringJoiner(" ");
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      if (token.group("comment") == null) {
        tokens.add(token.group());
      }
    }
    return tokens.toString();
  }

  /** Returns the line that holds this offset, with a caret under it. */
  String excerpt(int offset) {
    int at = Math.min(offset, text.length());
    int start = Math.max(text.lastIndexOf('\n', at - 1) + 1, at - 100);
    int end = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
    String line = text.substring(start, Math.min(end, at + 100)).replaceAll("\\p{Cc}", " ");
    return line + "\n" + " ".repeat(at - start) + "^";
  }

  @Override
  public String getName() {
    return path.toString();
  }

  @Override
  public CharSequence getCharContent(boolean ignoreEncodingErrors) {
    return text;
  }

  @Override
  public boolean isNameCompatible(String simpleName, Kind wanted) {
    return simpleName.endsWith("-info") ? path.endsWith(simpleName + ".java") : wanted == kind;
  }
}

package org.vnlab.plugins.readers.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.stream.Collectors;
import org.vnlab.api.InputException;
import org.vnlab.api.NetworkFile;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.source.FaultList;
import org.vnlab.plugins.readers.source.FaultList.FilePlace;
import org.vnlab.plugins.readers.source.Numbers;
import org.vnlab.plugins.readers.source.TextKind;
import org.vnlab.plugins.readers.source.TextLimits;

/** JSON or YAML as a stream of tokens, so that a large matrix is never held as a tree. */
final class TokenStream {
  /** Reads from the first token on. */
  interface TokenReading<T> {
    T from(TokenStream tokens) throws IOException;
  }

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS)
          .enable(
              StreamReadFeature.USE_FAST_DOUBLE_PARSER,
              StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  final JsonParser parser;

  /** Mistakes after which the reading can go on. */
  final FaultList faults = new FaultList();

  private final String file;
  private final boolean isJson;

  private TokenStream(JsonParser parser, String file, boolean isJson) {
    this.parser = parser;
    this.file = file;
    this.isJson = isJson;
  }

  static <T> T read(NetworkFile file, TokenReading<T> reading) throws IOException {
    boolean isJson = TextKind.of(file) == TextKind.JSON;
    if (!isJson) {
      YamlSyntax.checkAliases(file);
    }
    try (Reader text =
            new PlainSpaces(
                TextKind.of(file) == TextKind.COBRA_YAML ? new RavenQuotes(file) : file.text());
        JsonParser parser =
            isJson ? JSON.createParser(text) : YamlSyntax.parser(text, file.name())) {
      TokenStream tokens = new TokenStream(parser, file.name(), isJson);
      try {
        parser.nextToken();
        return reading.from(tokens);
      } catch (JsonProcessingException malformed) {
        String cause = String.valueOf(malformed.getOriginalMessage());
        int line =
            (malformed.getLocation() == null ? parser.currentLocation() : malformed.getLocation())
                .getLineNr();
        throw tokens.faults.endingWith(
            new InputException(
                file.name()
                    + ":"
                    + line
                    + ": "
                    + (malformed instanceof JsonEOFException || cause.contains("end-of-input")
                        ? "the file ends too early; it is cut short"
                        : "not valid "
                            + (isJson ? "JSON: " : "YAML: ")
                            + cause
                                .lines()
                                .filter(part -> !part.startsWith(" "))
                                .collect(Collectors.joining(", "))),
                malformed));
      }
    }
  }

  /** No-break spaces come with text copied from a page, and Ctrl-Z from old editors. */
  private static final class PlainSpaces extends FilterReader {
    PlainSpaces(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      for (int k = offset; k < offset + count; k++) {
        buffer[k] = buffer[k] == '\u00A0' || buffer[k] == '\u001A' ? ' ' : buffer[k];
      }
      return count;
    }
  }

  FilePlace place() {
    return FilePlace.of(file, parser.currentTokenLocation().getLineNr());
  }

  /** Returns the refusal for a mistake that ends the reading. */
  InputException fault(String cause) {
    return faults.endingWith(new InputException(place() + ": " + cause));
  }

  /** Records a mistake in the current value, and moves past that value. */
  void reject(String cause) throws IOException {
    faults.add(place(), cause);
    parser.skipChildren();
  }

  boolean isAt(JsonToken token) {
    return parser.hasToken(token);
  }

  void expect(JsonToken token, String what) throws IOException {
    if (!isAt(token)) {
      throw fault("expected " + what + ", got " + shown());
    }
  }

  String shown() throws IOException {
    if (isAt(JsonToken.START_ARRAY) || isAt(JsonToken.START_OBJECT)) {
      return isAt(JsonToken.START_ARRAY) ? "a list" : "a mapping";
    }
    return text().isEmpty() ? "nothing" : Text.quoted(text());
  }

  /** Moves to the next item of a list, or the next value of a mapping; false at its end. */
  boolean next() throws IOException {
    JsonToken token = parser.nextValue();
    return token != null && !token.isStructEnd();
  }

  String key() throws IOException {
    return String.valueOf(parser.currentName());
  }

  String text() throws IOException {
    if (!parser.hasCurrentToken()
        || !parser.currentToken().isScalarValue()
        || isAt(JsonToken.VALUE_NULL)) {
      return "";
    }
    TextLimits.check(parser.getTextLength(), () -> place() + ": a value");
    return parser.getText();
  }

  /** Returns the value as a number, or NaN. YAML's own reading would take 010 for 8. */
  double number() throws IOException {
    double fast =
        isJson && parser.currentToken().isNumeric() ? parser.getDoubleValue() : Double.NaN;
    // A zero with an exponent may be an underflow.
    return Double.isNaN(fast) || (fast == 0 && parser.getTextLength() > "0.0".length())
        ? Numbers.plain(text())
        : fast;
  }

  /** Fails if a second document follows. */
  void end() throws IOException {
    if (parser.nextToken() != null
        && !(parser.currentToken().isScalarValue() && text().isEmpty())) {
      throw fault("a second document starts here; expected one network in a file");
    }
  }
}

package org.vnlab.plugins.readers.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.dataformat.yaml.YAMLAnchorReplayingFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.vnlab.api.InputException;
import org.vnlab.api.NetworkFile;
import org.vnlab.plugins.readers.source.SourceFile;
import org.vnlab.plugins.readers.source.TextLimits;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;

/** Opens YAML. A class of its own, so that the library is loaded for YAML alone. */
final class YamlSyntax {
  private static final Pattern ALIAS =
      Pattern.compile("(?:[-:,\\[] *+|^ *+)\\*[\\w.-]++ *+(?:[],}#]|$)");

  /** The values and characters that all aliases together may repeat. */
  private static final long MOST_REPEATED = 10_000_000;

  private YamlSyntax() {}

  private static LoaderOptions options() {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    return options;
  }

  /**
   * Refuses a scalar or a comment that is too long for one line. SnakeYAML copies what it has of
   * one for each 1,024 characters more, so its time grows with the square of the length.
   */
  private static final class ScalarLimit extends FilterReader {
    private final String file;

    /** Changes whenever the parser has got further. */
    private Supplier<Object> progress = () -> "";

    private Object last = "";
    private int lines = 1;
    private int length;

    ScalarLimit(Reader text, String file) {
      super(text);
      this.file = file;
    }

    @Override
    public int read(char[] buffer, int offset, int wanted) throws IOException {
      Object now = progress.get();
      length = now.equals(last) ? length : 0;
      last = now;
      int count = super.read(buffer, offset, wanted);
      for (int k = offset; k < offset + count; k++) {
        lines += buffer[k] == '\n' ? 1 : 0;
        length = buffer[k] == '\n' || buffer[k] == '\r' ? 0 : length + 1;
      }
      TextLimits.check(length, () -> file + ":" + lines + ": a value");
      return count;
    }
  }

  static JsonParser parser(Reader text, String file) throws IOException {
    ScalarLimit limited = new ScalarLimit(text, file);
    JsonParser parser =
        new YAMLAnchorReplayingFactory(
                YAMLFactory.builder()
                    .loaderOptions(options())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build(),
                null)
            .createParser(limited);
    limited.progress = () -> parser.currentTokenLocation().getCharOffset();
    return parser;
  }

  /**
   * Refuses aliases that make a small file stand for a huge one. That includes any alias inside an
   * anchored list or mapping, which Jackson would leave out when it repeats the anchor.
   */
  static void checkAliases(NetworkFile file) throws IOException {
    try (BufferedReader text = new BufferedReader(SourceFile.of(file).textInLines())) {
      if (text.lines().noneMatch(line -> line.indexOf('*') >= 0 && ALIAS.matcher(line).find())) {
        return;
      }
    }
    try (ScalarLimit text = new ScalarLimit(new RavenQuotes(file), file.name())) {
      Map<String, Long> sizes = new HashMap<>();
      // For each open list or mapping, its anchor and the size of the text before it.
      Deque<Map.Entry<String, Long>> open = new ArrayDeque<>();
      int openAnchors = 0;
      long written = 0;
      long repeated = 0;
      for (Event event : new Yaml(options()).parse(text)) {
        text.progress = () -> event;
        String anchor =
            event instanceof NodeEvent node ? Objects.requireNonNullElse(node.getAnchor(), "") : "";
        if (event instanceof ScalarEvent scalar) {
          written += 1 + scalar.getValue().length();
          sizes.put(anchor, 1L + scalar.getValue().length());
        } else if (event instanceof CollectionStartEvent) {
          open.push(Map.entry(anchor, written++));
          openAnchors += anchor.isEmpty() ? 0 : 1;
        } else if (event instanceof CollectionEndEvent) {
          Map.Entry<String, Long> start = open.pop();
          sizes.put(start.getKey(), written - start.getValue());
          openAnchors -= start.getKey().isEmpty() ? 0 : 1;
        } else if (event instanceof AliasEvent) {
          repeated += sizes.getOrDefault(anchor, 0L);
          if (openAnchors > 0 || repeated > MOST_REPEATED) {
            throw new InputException(
                file.name()
                    + ":"
                    + (event.getStartMark().getLine() + 1)
                    + (openAnchors > 0
                        ? ": an alias inside another anchor is not read; write its value out"
                        : ": aliases repeat more than 10 million characters, which is the limit"));
          }
        }
      }
    } catch (YAMLException malformed) {
      // The reading itself then names the fault, with its line.
    }
  }
}

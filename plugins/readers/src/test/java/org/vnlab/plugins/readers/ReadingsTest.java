package org.vnlab.plugins.readers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.vnlab.api.InputException;

/** The files of readings.txt and layouts.txt, and a few that are too large for them. */
class ReadingsTest {
  private static final String REFUSED = "refused: ";

  @TempDir Path folder;

  static Stream<Arguments> readings() throws IOException {
    List<String> lines = new ArrayList<>();
    for (String name : List.of("/readings.txt", "/layouts.txt")) {
      try (InputStream file =
          Objects.requireNonNull(ReadingsTest.class.getResourceAsStream(name))) {
        new String(file.readAllBytes(), StandardCharsets.UTF_8).lines().forEach(lines::add);
      }
    }
    return IntStream.range(0, lines.size())
        .filter(k -> lines.get(k).startsWith("  "))
        .mapToObj(k -> Arguments.of(lines.get(k - 1), lines.get(k).strip()));
  }

  /** Returns the values of the first run of this flag in a refusal, as a shell would take them. */
  private static List<String> advised(List<String> settings, String flag) {
    String message =
        assertThrows(InputException.class, () -> Reading.network(generator(settings))).getMessage();
    String one = flag + " (?:'([^']*)'|([\\w:.-]*\\w(?:\\.(?=,))?)) ?";
    Matcher run = Pattern.compile("(?:" + one + ")+").matcher(message);
    assertThat(run.find()).as("%s in: %s", flag, message).isTrue();
    Matcher values = Pattern.compile(one).matcher(message).region(run.start(), run.end());
    return values
        .useTransparentBounds(true)
        .results()
        .map(value -> value.group(value.group(1) == null ? 2 : 1))
        .toList();
  }

  private static FileGenerator generator(List<String> settings) {
    return Reading.generator(settings.toArray(String[]::new));
  }

  @ParameterizedTest
  @MethodSource("readings")
  void isReadAsMeantOrRefusedWithItsCause(String written, String expected) throws IOException {
    List<String> parts = List.of(written.split(" @@ ", -1));
    List<String> settings = new ArrayList<>(parts.subList(1, parts.size()));
    String[] files = parts.get(0).replace('¶', '\n').replace('⇥', '\t').split(" ‖ ", -1);
    List<String> keys = files.length == 1 ? List.of("path") : List.of("outputs", "inputs");
    for (int k = 0; k < files.length; k++) {
      settings.add(
          keys.get(k) + "=" + Files.writeString(folder.resolve("file" + k), files[k] + "\n"));
    }
    Map<String, List<String>> given = new HashMap<>();
    for (String step : expected.split(" ⇒ ", -1)) {
      if (step.startsWith(REFUSED)) {
        Reading.refused(generator(settings), step.substring(REFUSED.length()));
      } else if (step.matches("--[a-z-]+")) {
        List<String> values = given.computeIfAbsent(step, flag -> new ArrayList<>());
        values.addAll(advised(settings, step));
        settings.add(step.substring(2) + "=" + String.join(",", values));
      } else {
        assertThat(String.join(" | ", Reading.equations(generator(settings))))
            .isEqualToNormalizingWhitespace(step);
      }
    }
  }

  @Test
  void theFirstArrowMayComeAfterThousandsOfTerms() throws IOException {
    String sum = String.join(" + ", IntStream.range(0, 12_000).mapToObj(k -> "X" + k).toList());
    assertThat(Reading.network(Reading.file(folder, sum + " -> Y")).species()).isEqualTo(12_001);
  }

  @Test
  void anArchiveIsRefusedOnceItUnpacksPastTheLimit() throws IOException {
    Reading.refused(
        Reading.file(folder, WrittenFiles.zip("net.txt", new byte[1_000_000], 501)), "500 MB");
  }
}

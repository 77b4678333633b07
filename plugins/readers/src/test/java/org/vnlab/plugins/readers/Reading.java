package org.vnlab.plugins.readers;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnlab.api.Amounts;
import org.vnlab.api.Context;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkReader;
import org.vnlab.api.Parameters;
import org.vnlab.api.Plugin;
import org.vnlab.api.Plugins;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.source.FileOptions;

/** Reads files as the generator does. */
final class Reading implements Plugins {
  private static final Map<String, NetworkReader> READERS =
      new ReadersModule()
          .plugins().stream()
              .filter(NetworkReader.class::isAssignableFrom)
              .collect(
                  Collectors.toMap(type -> type.getAnnotation(Plugin.class).id(), Reading::reader));

  private static NetworkReader reader(Class<?> type) {
    try {
      return (NetworkReader) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException broken) {
      throw new AssertionError(broken);
    }
  }

  @Override
  public <T> T create(Class<T> kind, String id, String... settings) {
    return kind.cast(READERS.get(id));
  }

  @Override
  public List<String> ids(Class<?> kind) {
    return READERS.keySet().stream().sorted().toList();
  }

  static FileGenerator generator(String... settings) {
    return new FileGenerator(
        Parameters.of(FileOptions.class, new Reading(), settings), new Reading());
  }

  static FileGenerator file(Path folder, byte[] content, String... settings) throws IOException {
    Path path = Files.write(folder.resolve("net"), content);
    return generator(
        Stream.concat(Stream.of("path=" + path), Arrays.stream(settings)).toArray(String[]::new));
  }

  static FileGenerator file(Path folder, String text, String... settings) throws IOException {
    return file(folder, text.getBytes(StandardCharsets.UTF_8), settings);
  }

  /** Reads two tables, in which | stands for a line break. */
  static FileGenerator pair(Path folder, String outputs, String inputs, String... settings)
      throws IOException {
    return generator(
        Stream.concat(
                Arrays.stream(settings),
                Stream.of(
                    "outputs="
                        + Files.writeString(folder.resolve("a.csv"), outputs.replace('|', '\n')),
                    "inputs="
                        + Files.writeString(folder.resolve("b.csv"), inputs.replace('|', '\n'))))
            .toArray(String[]::new));
  }

  static Network network(FileGenerator generator) {
    return generator.generate(Context.seeded(0));
  }

  static String notes(FileGenerator generator) {
    return String.join("\n", generator.notes());
  }

  static List<String> equations(FileGenerator generator) {
    return equations(generator.generate(Context.seeded(0)));
  }

  /**
   * Returns each reaction as the network runs it, with "(turned)" after one that its file has the
   * other way round.
   */
  static List<String> equations(Network network) {
    return IntStream.range(0, network.reactions())
        .mapToObj(
            i ->
                network.reactionName(i)
                    + ": "
                    + side(network, network.inputs(i))
                    + (network.isReversible(i) ? " <=> " : " -> ")
                    + side(network, network.outputs(i))
                    + (network.isTurnedRound(i) ? " (turned)" : ""))
        .toList();
  }

  private static String side(Network network, Amounts side) {
    return IntStream.range(0, network.species())
        .filter(k -> side.of(k) > 0)
        .boxed()
        .sorted(Comparator.comparing(network::speciesName))
        .map(k -> (side.of(k) == 1 ? "" : Text.number(side.of(k)) + " ") + network.speciesName(k))
        .collect(Collectors.joining(" + "));
  }

  static void refused(FileGenerator generator, String... words) {
    assertThatThrownBy(() -> generator.generate(Context.seeded(0)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }
}

package org.vnlab.plugins.readers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vnlab.api.Network;

/** A random network, in any format and layout, reads back as itself. */
class RoundTripTest {
  private static final int NETWORKS = 24;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void readsBackTheSame(FileLayout layout) throws IOException {

    for (int seed = 0; seed < NETWORKS; seed++) {
      DrawnNetwork drawn = DrawnNetwork.draw(new Random(1_000_003L * seed + 17), layout);
      List<String> settings = new ArrayList<>(layout.settings);
      settings.add("medium=open");
      List<byte[]> files = layout.writer.write(drawn);
      List<String> keys = files.size() == 1 ? List.of("path") : List.of("outputs", "inputs");
      for (int k = 0; k < files.size(); k++) {
        settings.add(keys.get(k) + "=" + Files.write(folder.resolve("file" + k), files.get(k)));
      }
      Network read = Reading.network(Reading.generator(settings.toArray(String[]::new)));
      assertThat(drawn.asRead(read)).as("seed %d", seed).isEqualTo(drawn.asDrawn());
    }
  }
}

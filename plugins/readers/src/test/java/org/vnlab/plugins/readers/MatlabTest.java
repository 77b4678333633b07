package org.vnlab.plugins.readers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Sinks;

/** MATLAB files as Octave and SciPy write them; matlab/write.m and write.py made them. */
class MatlabTest {
  @TempDir Path folder;

  static byte[] resource(String name) throws IOException {
    try (InputStream file =
        Objects.requireNonNull(MatlabTest.class.getResourceAsStream("/matlab/" + name))) {
      return file.readAllBytes();
    }
  }

  private void assertIsTheModel(byte[] file) throws IOException {
    assertThat(Reading.equations(Reading.file(folder, file)))
        .containsExactly("r1: a -> 2 bb", "r2: bb <=> a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "octave-v6.mat",
        "octave-v7.mat",
        "octave-variables.mat",
        "octave-characters.mat",
        "scipy.mat"
      })
  void readsTheModelAndNothingElse(String name) throws IOException {
    assertIsTheModel(resource(name));
  }

  @Test
  void aVariableOfAnUnknownClassIsPassedOver() throws IOException {
    byte[] model = resource("octave-v6.mat");
    for (int kind : new int[] {16, 17, 99}) {
      ByteBuffer file =
          ByteBuffer.allocate(model.length + 64).order(ByteOrder.LITTLE_ENDIAN).put(model);
      // An array: its class, its dimensions unless it is an object, the name t, and nonsense.
      int[] shape = kind == 17 ? new int[0] : new int[] {5, 8, 1, 1};
      IntStream.concat(
              IntStream.concat(IntStream.of(14, 56, 6, 8, kind, 0), IntStream.of(shape)),
              IntStream.of(0x10001, 't', -1, -1))
          .forEach(file::putInt);
      assertIsTheModel(file.array());
    }
  }

  @Test
  void aSizeThatIsOnlyDeclaredIsRefused() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(1 << 10);
    Mat5.newMatFile().addArray("S", Mat5.newMatrix(0, 9_000_000)).writeTo(Sinks.wrap(bytes));
    Reading.refused(
        Reading.file(folder, Arrays.copyOf(bytes.array(), bytes.position())),
        "0 by 9000000",
        "limit");
  }
}

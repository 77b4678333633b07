package org.vnlab.plugins.readers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.vnlab.api.InputException;

/** Flipped bits never give another network, and small files that stand for much are refused. */
class DamageTest {
  private static final int FLIPS = Integer.getInteger("vnlab.flips", 60);
  private static final DrawnNetwork DRAWN = DrawnNetwork.draw(new Random(5), FileLayout.MATLAB);
  private static final String LIST = "a: A -> 2 B\nb: B -> A\n";
  private static final String MORE = "c: 3 A <=> 7 C\nd: C -> 5 B\n";

  @TempDir Path folder;

  private static byte[] gzip(String... parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String part : parts) {
      try (OutputStream packer = new GZIPOutputStream(bytes)) {
        packer.write(part.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] bzip2(String text, int times) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream packer = new BZip2CompressorOutputStream(bytes)) {
      packer.write(text.getBytes(UTF_8));
    }
    byte[] part = bytes.toByteArray();
    for (int k = 1; k < times; k++) {
      bytes.write(part);
    }
    return bytes.toByteArray();
  }

  static Stream<Arguments> containers() throws IOException {
    return Stream.of(
        Arguments.of("gzip", gzip(LIST)),
        Arguments.of("gzip in parts", gzip(LIST, MORE)),
        Arguments.of("bzip2", bzip2(LIST + MORE, 1)),
        Arguments.of("zip", WrittenFiles.zip("net.txt", (LIST + MORE).getBytes(UTF_8), 1)),
        Arguments.of(
            "zip of a pair",
            Workbooks.zip(
                Map.of("supply.csv", ",x,y\na,1,3\nb,2,1", "use.csv", ",x,y\na,2,1\nb,1,5"))),
        Arguments.of("xlsx", WrittenFiles.xlsx(Map.of("Reactions", WrittenFiles.equations(DRAWN)))),
        Arguments.of("MATLAB struct", WrittenFiles.matlab(DRAWN)),
        Arguments.of("MATLAB variables", MatlabTest.resource("octave-variables.mat")));
  }

  /** Returns the equations, or none if the file is refused. Any other failure fails the test. */
  private List<String> flipped(byte[] sound, int bit) throws IOException {
    byte[] damaged = sound.clone();
    damaged[bit / 8] ^= (byte) (1 << bit % 8);
    try {
      return Reading.equations(Reading.file(folder, damaged, "medium=open"));
    } catch (InputException refused) {
      return List.of();
    }
  }

  /** A bit of a time stamp or a comment changes nothing, and is rightly passed over. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("containers")
  void aFlippedBitNeverGivesAnotherNetwork(String name, byte[] sound) throws IOException {
    List<String> meant = Reading.equations(Reading.file(folder, sound, "medium=open"));
    Random random = new Random(1);
    int refused = 0;
    for (int flip = 0; flip < FLIPS; flip++) {
      int bit = random.nextInt(8 * sound.length);
      List<String> read = flipped(sound, bit);
      assertThat(read).as("bit %d", bit).isIn(meant, List.of());
      refused += read.isEmpty() ? 1 : 0;
    }
    assertThat(refused).isGreaterThan(FLIPS / 4);
  }

  /** These have no checksum, so a changed digit cannot be told; but nothing may crash or stall. */
  @Test
  void aFlippedBitInAFileWithoutChecksumIsAtWorstRefused() throws IOException {
    for (byte[] sound :
        List.of(
            WrittenFiles.xls(WrittenFiles.equations(DRAWN)),
            MatlabTest.resource("octave-v6.mat"))) {
      Random random = new Random(2);
      int refused = 0;
      for (int flip = 0; flip < FLIPS; flip++) {
        refused += flipped(sound, random.nextInt(8 * sound.length)).isEmpty() ? 1 : 0;
      }
      assertThat(refused).isBetween(1, FLIPS - 1);
    }
  }

  @Test
  void paddingAfterGzipIsNoDamageButAMissingEndIs() throws IOException {
    byte[] whole = gzip(LIST, MORE);
    assertThat(Reading.equations(Reading.file(folder, Arrays.copyOf(whole, whole.length + 512))))
        .hasSize(4);
    Reading.refused(Reading.file(folder, Arrays.copyOf(whole, gzip(LIST).length + 5)), "cut short");
  }

  static Stream<Arguments> pastALimit() throws IOException {
    String letters = "a".repeat(200_000);
    String words = "a ".repeat(100_000);
    return Stream.of(
        Arguments.of("so small a file", bzip2("\n".repeat(1_000_000), 40)),
        Arguments.of("longer than the limit", gzip("A -> B\n".repeat(300_000))),
        Arguments.of("longer than the limit", gzip("1,-1\n".repeat(300_000))),
        Arguments.of(":2: a word is longer", gzip("A -> B\nB -> " + letters)),
        Arguments.of("a cell is longer", gzip("id,equation\nr,A -> B\ns," + words)),
        Arguments.of("2.5 million cells", gzip("1,-1\n-1,2\n" + ",".repeat(3_000_000))),
        Arguments.of(":2: a value is longer", gzip("metabolites:\n- id: " + "a,".repeat(100_000))),
        Arguments.of(
            "a value is longer",
            gzip("{\"species\": [\"" + words + "\"], \"outputs\": [[1]], \"inputs\": [[1]]}")),
        Arguments.of(
            "aliases repeat",
            gzip("species:\n- &a " + "a".repeat(50_000) + "\n" + "- *a\n".repeat(300))),
        Arguments.of(
            "the attribute id is longer",
            gzip("<sbml><model><listOfSpecies><species id='" + letters + "'/>")),
        Arguments.of("10,000 deep", gzip("<sbml><model><annotation>" + "<a>".repeat(20_000))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("pastALimit")
  void aFilePastALimitIsRefusedByItsName(String limit, byte[] file) throws IOException {
    Reading.refused(Reading.file(folder, file), limit, "limit");
  }

  @Test
  void aLongLineOfShortValuesIsWithinTheLimits() throws IOException {
    String row = "[[" + "1, ".repeat(50_000) + "1]]";
    assertThat(
            Reading.network(Reading.file(folder, "outputs: " + row + "\ninputs: " + row))
                .reactions())
        .isEqualTo(50_001);
  }
}

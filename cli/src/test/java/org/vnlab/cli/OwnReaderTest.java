package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's reader takes parameters and the shared options of reading. */
class OwnReaderTest {
  @TempDir static Path folder;

  @BeforeAll
  static void writeFiles() throws IOException {
    Files.writeString(folder.resolve("a.mine"), "MINE");
    Files.writeString(
        folder.resolve("Mine.java"),
        """
        import org.vnlab.api.*;
        @Plugin(id = "mine", doc = "One reaction, whose gain grows by one with each sheet.")
        public record Mine(Options options) implements NetworkReader {
          public record Options(@Param(doc = "Gain.") double gain) {}
          public boolean recognises(NetworkFile file) { return true; }
          public Network read(NetworkFile file) {
            double[] made = {options.gain() + file.option("sheet").size()};
            return Network.builder(1).add(Amounts.dense(made), Amounts.dense(new double[] {1}), false).build();
          }
        }
        """);
  }

  private static Cli run(Object... arguments) {
    return Cli.run(
        Stream.concat(Stream.of(arguments), Stream.of("--plugins", folder.resolve("Mine.java")))
            .toArray());
  }

  private static double rho(Cli solved) throws IOException {
    return new ObjectMapper().readTree(solved.exits(0).out()).path("rho").asDouble();
  }

  @Test
  void aConfigSweepsItsParameter() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("own.yaml"),
            "network: {type: file, path: a.mine, format: {type: mine, gain: [3, 5]}}\nfigures: []");
    run("run", config, "--out", folder.resolve("out")).exits(0);
    assertThat(Files.readString(folder.resolve("out/results.csv")))
        .containsPattern("mine\\[gain=3].*,optimal,3,")
        .containsPattern("mine\\[gain=5].*,optimal,5,");
  }

  @Test
  void theOptionsThatItAsksForReachItAndOthersAreRefused() throws IOException {
    Path file = folder.resolve("a.mine");
    String format = "--format={type: mine, gain: 3}";
    assertThat(rho(run("solve", file, format, "--sheet=a,b", "--sheet=c", "--json"))).isEqualTo(5);
    assertThat(run("solve", file, format, "--keep-totals").exits(2).err())
        .contains("mine, to which --keep-totals does not apply");
  }

  @Test
  void aRequiredParameterDoesNotStopOtherFilesFromBeingRead() throws IOException {
    assertThat(rho(run("solve", Files.writeString(folder.resolve("a.txt"), "A -> 2 A"), "--json")))
        .isEqualTo(2);
  }
}

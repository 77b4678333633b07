package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.vnlab.fixtures.References;

/** Files that are easy to misread give their known growth factor, or a refusal with its cause. */
class AwkwardFilesTest {
  private static final Path FOLDER = Cli.ROOT.resolve("cli/src/test/resources/awkward-files");
  private static final String THIRD_PARTY = "data/";

  private static String located(String word) {
    if (word.startsWith(THIRD_PARTY)) {
      assumeTrue(
          References.thirdPartyData().isPresent(),
          "the third-party files are not beside the checkout");
      return References.thirdPartyData()
          .get()
          .resolve(word.substring(THIRD_PARTY.length()))
          .toString();
    }
    return Files.isRegularFile(FOLDER.resolve(word)) ? FOLDER.resolve(word).toString() : word;
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/awkward-files/cases.csv", numLinesToSkip = 1)
  void holds(String arguments, @Nullable String rho, @Nullable String refusal) throws IOException {
    assertThat(rho == null).as("a case has either a value or a refusal").isEqualTo(refusal != null);
    Cli run =
        Cli.run(
            Stream.concat(
                    Stream.of("solve", "--json"),
                    Arrays.stream(arguments.split(" ")).map(AwkwardFilesTest::located))
                .toArray());
    if (rho == null) {
      assertThat(run.exits(2).err().replaceAll("awkward-files.[\\w.-]+", ""))
          .containsPattern("(?i)" + refusal);
      return;
    }
    JsonNode answer = new ObjectMapper().readTree(run.out());
    assertThat(answer.path("status").asText())
        .isEqualTo(rho.equals("inf") ? "unbounded" : "optimal");
    if (!rho.equals("inf")) {
      assertThat(answer.path("rho").asDouble()).isCloseTo(Double.parseDouble(rho), within(4e-7));
    }
  }
}

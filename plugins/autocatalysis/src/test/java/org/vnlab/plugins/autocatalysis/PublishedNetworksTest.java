package org.vnlab.plugins.autocatalysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vnlab.api.Network;
import org.vnlab.fixtures.References;

/** Other people's networks, against a branch and bound on HiGHS that is proven to 1e-6. */
class PublishedNetworksTest {
  private static final String CURRENCY =
      "food=h,h2o,pi,atp,adp,amp,nad,nadh,nadp,nadph,coa,co2,o2,nh4,q8,q8h2";

  private static Path data(String file) {
    assumeTrue(References.thirdPartyData().isPresent(), "the third-party networks are absent");
    return References.thirdPartyData().orElseThrow().resolve(file);
  }

  private static double[][] matrix(String file) throws IOException {
    return Files.readAllLines(data("autocatalysis/" + file)).stream()
        .map(
            line ->
                Arrays.stream(line.strip().split("\\s+"))
                    .mapToDouble(Double::parseDouble)
                    .toArray())
        .toArray(double[][]::new);
  }

  private static void assertProves(Finding finding, double rho) {
    assertThat(finding.proven()).isTrue();
    assertThat(finding.rho()).isCloseTo(rho, withinPercentage(1e-4));
    FastestSearchTest.assertReal(finding.found().get(0));
  }

  @Test
  void provesTheInstancesOfBlancoGonzalezAndGagrani() throws IOException {
    List<String> lines = Files.readAllLines(data("autocatalysis/expected.csv"));
    assertThat(lines).hasSize(15);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",");
      Finding finding =
          Finding.fastest(
              Network.of(matrix(cells[0] + "_plus.txt"), matrix(cells[0] + "_minus.txt")));
      if (cells[1].equals("none")) {
        assertThat(finding.columns()).containsEntry("autocatalytic", 0.0);
      } else {
        assertProves(finding, Double.parseDouble(cells[1]));
      }
    }
    assertProves(Finding.fastest(Finding.LAB.read(data("autocatalysis/N50_8.xml.gz"))), 1.8488940);
  }

  /** The counts of autogato, by Golnik et al. */
  @Test
  void countsTheMinimalSubmatricesOfTwoReducedModels() {
    Network core = Finding.LAB.read(data("autocatalysis/autogato_e_coli_core.txt"));
    assertThat(Finding.cores(core, "minimal=submatrices").found()).hasSize(33);
    assertThat(Finding.cores(core).found()).hasSize(31);
    Network large = Finding.LAB.read(data("autocatalysis/autogato_iAF692.txt"));
    assertThat(Finding.cores(large, "minimal=submatrices", "max-size=10").found()).hasSize(2653);
  }

  @Test
  void provesEColiCore() {
    Network network = Finding.LAB.read(data("metabolic/e_coli_core.json"));
    assertProves(Finding.fastest(network), 2.9071667);
    assertProves(Finding.fastest(network, "keep-biomass=true"), 23.168417);
    assertProves(Finding.fastest(network, CURRENCY), 1.6180340);
  }

  @Test
  void beatsTheBestKnownSubnetworkOfAGenomeScaleModel() {
    Finding finding = Finding.fastest(Finding.LAB.read(data("metabolic/iJR904.xml.gz")));
    assertThat(finding.proven()).isTrue();
    assertThat(finding.rho()).isGreaterThan(7.1184093);
    FastestSearchTest.assertReal(finding.found().get(0));
  }
}

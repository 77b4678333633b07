package org.vnlab.plugins.observables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Observable;
import org.vnlab.api.Parameters;

class ColumnsTest {
  private static final Observable C0 = new TightSpecies(Parameters.of(TightSpecies.Options.class));
  private static final Observable PSI0 =
      new IdleReactions(Parameters.of(IdleReactions.Options.class));

  /** At s = (1, 1, 0): O = (2, 2, 3, 0) and I = (1, 1, 1, 0). The second reaction is reversible. */
  private static Network network(double speciesUnit, double reactionUnit) {
    double[][] outputs = {{0, 2, 1}, {2, 0, 1}, {3, 0, 0}, {0, 0, 0}};
    double[][] inputs = {{1, 0, 1}, {0, 1, 1}, {0, 1, 0}, {0, 0, 0}};
    for (double[][] matrix : List.of(outputs, inputs)) {
      Arrays.setAll(matrix[2], i -> matrix[2][i] * speciesUnit);
      Arrays.stream(matrix).forEach(row -> row[0] *= reactionUnit);
    }
    return Network.of(outputs, inputs, false, true, false);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1e-20, 1e20", "1e20, 1e-20"})
  void zerosDoNotDependOnUnits(double speciesUnit, double reactionUnit) {
    Network network = network(speciesUnit, reactionUnit);
    double[] fluxes = {1 / reactionUnit, 1, 1e-12};
    assertThat(Measured.on(C0, network, fluxes).values()).isEqualTo(Map.of("c0", 0.75));
    assertThat(Measured.on(PSI0, network, fluxes).values())
        .isEqualTo(Map.of("psi0", 1 / 3.0, "psi0_rev", 0.0, "psi0_irr", 0.5));
    Observable isostaticity = new Isostaticity(Parameters.of(Isostaticity.Options.class));
    assertThat(Measured.on(isostaticity, network, fluxes).values())
        .isEqualTo(Map.of("isostaticity", 1.0, "tight_constraints", 2.0, "active_reactions", 2.0));
  }

  @Test
  void thresholdsDecideWhatIsZero() {
    Network network = network(1, 1);
    Observable loose =
        new TightSpecies(Parameters.of(TightSpecies.Options.class, "threshold=0.01"));
    assertThat(Measured.on(C0, network, 1, 1.001, 0).values()).containsEntry("c0", 0.5);
    assertThat(Measured.on(loose, network, 1, 1.001, 0).values()).containsEntry("c0", 0.75);
    Observable coarse =
        new IdleReactions(Parameters.of(IdleReactions.Options.class, "threshold=0.01"));
    assertThat(Measured.on(PSI0, network, 1, 1, 0.001).values()).containsEntry("psi0", 0.0);
    assertThat(Measured.on(coarse, network, 1, 1, 0.001).values()).containsEntry("psi0_irr", 0.5);
  }

  @Test
  void scaledThresholdNeedsTheEnsemble() {
    Observable scaled =
        new TightSpecies(Parameters.of(TightSpecies.Options.class, "scaled-threshold=100"));
    assertThat(Measured.on(scaled, Measured.ensemble(1, "reactions=2", "species=5"), 1, 1).values())
        .containsEntry("c0", 1.0);
    assertThatThrownBy(() -> Measured.on(scaled, network(1, 1), 1, 1, 0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("give threshold instead");
  }

  @Test
  void growthIsScaledOnlyInTheEnsemble() {
    assertThat(Measured.on(new Growth(), network(1, 1), 1, 1, 0).values())
        .isEqualTo(Map.of("rho_excess", 1.0));
    Network random = Measured.ensemble(1, "reactions=4", "species=3");
    double rho = random.growth(new double[] {1, 1, 1, 1});
    Map<String, Double> values = Measured.on(new Growth(), random, 1, 1, 1, 1).values();
    assertThat(values.get("g")).isCloseTo(4 * (rho - 1), within(1e-12));
    assertThat(values.get("g_scaled")).isCloseTo(4 * (rho - 1) / Math.sqrt(2), within(1e-12));
    assertThat(Measured.on(PSI0, random, 1, 1, 1, 1).values().get("psi0_rev")).isNaN();
  }
}

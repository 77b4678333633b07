package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.testkit.Contract;

class ContractTest {
  private static final Map<String, List<String>> SETTINGS =
      Map.ofEntries(
          Map.entry("fully-connected", List.of("reactions=20", "n=2", "phi=0.5")),
          Map.entry("sparse", List.of("reactions=40", "n=1", "mean-degree=4")),
          Map.entry("file", List.of("path=" + Cli.ROOT.resolve("configs/networks/formose.txt"))),
          Map.entry("minover", List.of("max-steps=2000")),
          Map.entry("reversible-minover", List.of("max-steps=2000")),
          Map.entry("pi", List.of("rho=0.4", "pairs=2", "solver=reversible-minover")),
          Map.entry("overlap", List.of("rho=0.4", "solutions=3", "solver=reversible-minover")),
          Map.entry("flux-statistics", List.of("rho=1", "solutions=3")),
          Map.entry("mixing-limit", List.of("g-scaled=-6")),
          Map.entry("volume", List.of("rho=0.4", "error=0.1")),
          Map.entry("components", List.of("rho=0.8")));

  @TestFactory
  Stream<DynamicTest> everyBuiltInPluginKeepsTheContract() {
    Catalog catalog = Catalog.load(List.of());
    return catalog.entries().stream()
        .flatMap(
            entry ->
                Contract.checks(
                        catalog,
                        entry.kind(),
                        entry.id(),
                        SETTINGS.getOrDefault(entry.id(), List.of()).toArray(String[]::new))
                    .stream()
                    .map(
                        check ->
                            DynamicTest.dynamicTest(
                                entry.id() + " " + check.name(),
                                () ->
                                    assertThat(check.run())
                                        .as("%s %s", entry.id(), check.name())
                                        .isEmpty())));
  }
}

package org.vnlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vnlab.runner.io.Json;
import org.yaml.snakeyaml.Yaml;

class SchemaTest {
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
          .getSchema(Cli.run("schema").exits(0).out(), InputFormat.JSON);

  private static List<?> complaints(String yaml) throws IOException {
    return SCHEMA.validate(
        Json.MAPPER.writeValueAsString(new Yaml().<Object>load(yaml)), InputFormat.JSON);
  }

  static List<Path> shippedConfigs() throws IOException {
    try (Stream<Path> files = Files.walk(Cli.ROOT.resolve("configs"))) {
      return files
          .filter(
              file -> file.toString().endsWith(".yaml") && !file.getParent().endsWith("networks"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("shippedConfigs")
  void everyShippedConfigIsValid(Path config) throws IOException {
    assertThat(complaints(Files.readString(config))).isEmpty();
    // Whether the largest benchmarks fit depends on the machine's memory.
    Cli validated = Cli.run("validate", config);
    assertThat(validated.out() + validated.err()).containsAnyOf("is valid", "give Java more");
  }

  @Test
  void sweepsRangesAndNestedPluginsPass() throws IOException {
    assertThat(
            complaints(
                """
        network: {type: fully-connected, reactions: [1e2, {from: 1, to: 9, count: 3}], n: 1/8}
        solvers: [minover, {type: minover, max-steps: 1e5, label: x, repeats: 2}]
        observables: [{type: pi, rho: [[0.9], [0.95, 1]], solver: {type: minover, max-steps: [1, 2]}}]
        """))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{network: {type: fully-connected, reactions: 2.7}}",
        "{network: {type: fully-connected, phi: [0, 1.5]}}",
        "{network: {type: fully-connected, n: 1, n-ef: 2}}",
        "{network: {type: fully-connected, noise: pink}}",
        "{network: fully-connected, sampels: 3}",
        "{network: fully-connected, solvers: [minovre]}",
        "{network: fully-connected, solvers: [{type: minover, max-step: 3}]}",
        "{network: fully-connected, observables: [{type: pi, solver: growth}]}",
        "{solvers: [minover]}"
      })
  void mistakesFail(String yaml) throws IOException {
    assertThat(complaints(yaml)).isNotEmpty();
  }

  @Test
  void theParameterReferenceIsCurrent() throws IOException {
    assertThat(Files.readString(Cli.ROOT.resolve("docs/parameters.md")))
        .as("run ./vnlab schema --markdown > docs/parameters.md")
        .isEqualTo(Cli.run("schema", "--markdown").exits(0).out());
  }
}

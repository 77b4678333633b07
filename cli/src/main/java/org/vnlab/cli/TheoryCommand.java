package org.vnlab.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Ensemble;
import org.vnlab.api.InputException;
import org.vnlab.api.Param;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Parameters;
import org.vnlab.api.Prediction;
import org.vnlab.api.Theory;
import org.vnlab.runner.Formats;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "theory",
    description = "Prints the theory of the fully connected ensemble, for N to infinity.")
final class TheoryCommand extends Subcommand {
  /** The built-in theories do not depend on N; one that does gets its limit. */
  private static final int LARGE_N = 1_000_000_000;

  /** The numbers are read as a config's are, so 1/8 is one. */
  private record Question(
      @Param(doc = "phi", min = 0, max = 1) double phi,
      @Param(doc = "n_ef", positive = true) Optional<Double> nEf,
      @Param(doc = "n", positive = true) Optional<Double> n,
      @Param(doc = "g_scaled") Optional<Double> gScaled) {}

  @Option(
      names = "--phi",
      paramLabel = "PHI",
      description = "The share of reversible reactions; by default 0.")
  private String phi = "0";

  @Option(names = "--n-ef", paramLabel = "X", description = "n (1 + phi).")
  private @Nullable String nEf;

  @Option(names = "--n", paramLabel = "X", description = "N/M, in place of --n-ef.")
  private @Nullable String n;

  @Option(
      names = "--g-scaled",
      paramLabel = "G",
      description = "Describes the solutions at this g/sqrt(k), below the optimum.")
  private @Nullable String gScaled;

  @Option(
      names = "--theory",
      paramLabel = "ID",
      description = "The theory; by default replica-symmetric. See also broken-replica.")
  private String id = "replica-symmetric";

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Sets a parameter of the theory; see vnlab plugins ID.")
  private List<String> settings = new ArrayList<>();

  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public Integer call() throws IOException {
    Question question = question();
    double ratio =
        question.n().orElseGet(() -> question.nEf().orElseThrow() / (1 + question.phi()));
    Ensemble ensemble = Ensemble.of(LARGE_N, ratio, question.phi());
    Theory theory = plugins.lab().make(Theory.class, id, settings);
    Prediction prediction =
        question
            .gScaled()
            .map(g -> theory.at(ensemble, g))
            .orElseGet(() -> theory.optimum(ensemble));
    if (prediction.isDeclined()) {
      throw new InputException(prediction.message());
    }
    Map<String, Double> values = new LinkedHashMap<>();
    values.put("phi", question.phi());
    values.put("n_ef", question.nEf().orElse(ensemble.nEf()));
    values.put("n", ratio);
    question.gScaled().ifPresent(g -> values.put("g_scaled", g));
    prediction.values().forEach(values::putIfAbsent);
    if (json) {
      Map<String, Object> object = new LinkedHashMap<>(values);
      object.put("message", prediction.message());
      new ObjectMapper().writeValue(SolveJson.generator(out()), object);
      out().println();
      return Main.DONE;
    }
    TextTable table = new TextTable();
    values.forEach((name, value) -> table.row(List.of(name, Formats.significant(value, 10))));
    table.print(out(), "");
    if (!prediction.message().isEmpty()) {
      out().println("Note: " + Formats.printable(prediction.message()) + ".");
    }
    return Main.DONE;
  }

  private Question question() {
    if ((n == null) == (nEf == null)) {
      throw new InputException("expected one of --n-ef and --n");
    }
    Map<String, @Nullable String> given = new HashMap<>();
    given.put("phi", phi);
    given.put("n-ef", nEf);
    given.put("n", n);
    given.put("g-scaled", gScaled);
    try {
      return Parameters.create(
          Question.class,
          parameter ->
              Stream.ofNullable(given.get(parameter.key())).map(parameter::parse).toList());
    } catch (ParameterException wrong) {
      throw new InputException("--" + wrong.key() + ": " + wrong.getMessage(), wrong);
    }
  }
}

package org.vnlab.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vnlab.api.LocalPrices;
import org.vnlab.api.Network;
import org.vnlab.api.Prices;
import org.vnlab.api.Solution;
import org.vnlab.api.Verdict;
import org.vnlab.runner.TimedVerdict;

/**
 * What {@code solve --json} prints. JSON has no infinity, so an unbounded network's rho is null. It
 * is streamed, since setting up Jackson's object mapper takes longer than most solves.
 */
final class SolveJson {
  private SolveJson() {}

  static void print(
      PrintWriter out,
      String solver,
      Network network,
      TimedVerdict answer,
      Optional<LocalPrices> local,
      SolveCauses causes)
      throws IOException {
    Verdict verdict = answer.verdict();
    Solution solution = verdict.solution();
    try (JsonGenerator json = generator(out)) {
      json.writeStartObject();
      json.writeStringField("solver", solver);
      json.writeStringField("status", verdict.status().label());
      number(json, "rho", verdict.rho());
      number(json, "upper", verdict.upper().orElse(Double.NaN));
      json.writeStringField(
          "upper_source",
          verdict.isUpperFromSearch() ? "search" : verdict.prices().isPresent() ? "prices" : null);
      number(json, "seconds", answer.seconds());
      json.writeNumberField("steps", solution.steps());
      json.writeStringField("method", solution.method());
      json.writeStringField("kernel", solution.kernel());
      json.writeStringField("message", message(network, verdict, causes));
      texts(json, "bottleneck", causes.bottleneck());
      json.writeObjectFieldStart("diagnostics");
      for (Map.Entry<String, Double> diagnostic : solution.diagnostics().entrySet()) {
        number(json, diagnostic.getKey(), diagnostic.getValue());
      }
      json.writeEndObject();
      json.writeObjectFieldStart("fluxes");
      double[] fluxes = verdict.fluxes();
      for (int i = 0; i < fluxes.length; i++) {
        number(json, network.reactionName(i), network.isTurnedRound(i) ? 0 - fluxes[i] : fluxes[i]);
      }
      json.writeEndObject();
      prices(json, "", network, verdict.prices());
      if (local.isPresent()) {
        prices(json, "local_", network, local.map(LocalPrices::prices));
        number(json, "local_upper", local.get().upper());
        json.writeBooleanField("local_prices_match_fluxes", local.get().matchFluxes());
      }
      if (causes.sensitivity().isPresent()) {
        sensitivity(json, causes.sensitivity().get());
      }
      json.writeEndObject();
    }
    out.println();
  }

  private static String message(Network network, Verdict verdict, SolveCauses causes) {
    return "".equals(verdict.message()) && SolveText.isIdleLoop(network, verdict)
        ? SolveText.IDLE_LOOP
        : (verdict.message() + "\n" + causes.note()).strip();
  }

  private static void sensitivity(JsonGenerator json, SolveCauses.Sensitivities found)
      throws IOException {
    json.writeObjectFieldStart("sensitivity");
    json.writeFieldName("degenerate");
    if (found.degenerate().isPresent()) {
      json.writeBoolean(found.degenerate().get());
    } else {
      json.writeNull();
    }
    json.writeArrayFieldStart("elasticities");
    for (SolveCauses.Elasticity one : found.elasticities()) {
      json.writeStartObject();
      json.writeStringField("reaction", one.reaction());
      json.writeStringField("species", one.species());
      json.writeStringField("side", one.side());
      number(json, "amount", one.amount());
      number(json, "elasticity", one.value());
      json.writeBooleanField("one_sided", one.oneSided());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /** Ranks appear only where no plain prices can prove the bound; see {@link Prices}. */
  private static void prices(
      JsonGenerator json, String prefix, Network network, Optional<Prices> prices)
      throws IOException {
    double[] values = prices.map(Prices::values).orElse(new double[0]);
    json.writeObjectFieldStart(prefix + "prices");
    for (int species = 0; species < values.length; species++) {
      number(json, network.speciesName(species), values[species]);
    }
    json.writeEndObject();
    if (prices.isPresent() && prices.get().isRanked()) {
      json.writeObjectFieldStart(prefix + "price_ranks");
      for (int species = 0; species < values.length; species++) {
        json.writeNumberField(network.speciesName(species), prices.get().rank(species));
      }
      json.writeEndObject();
    }
  }

  /** Returns a generator that leaves the writer open. */
  static JsonGenerator generator(PrintWriter out) throws IOException {
    return JsonFactory.builder()
        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
        .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
        .build()
        .createGenerator(out)
        .useDefaultPrettyPrinter();
  }

  static void texts(JsonGenerator json, String key, List<String> texts) throws IOException {
    json.writeArrayFieldStart(key);
    for (String text : texts) {
      json.writeString(text);
    }
    json.writeEndArray();
  }

  static void number(JsonGenerator json, String key, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(key, value);
    } else {
      json.writeNullField(key);
    }
  }
}

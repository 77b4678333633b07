package org.vnlab.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.vnlab.api.Network;
import org.vnlab.api.Subnetwork;

/** What {@code autocatalysis --json} prints. It is streamed, as {@link SolveJson} is. */
final class AutocatalysisJson {
  private AutocatalysisJson() {}

  static void print(PrintWriter out, AutocatalysisAnswer answer, boolean withRanking)
      throws IOException {
    try (JsonGenerator json = SolveJson.generator(out)) {
      json.writeStartObject();
      json.writeStringField("status", answer.status());
      json.writeStringField("message", answer.message());
      if (answer.best().isEmpty()) {
        noSubnetwork(json);
      } else {
        subnetwork(json, answer.best().get(0));
      }
      SolveJson.number(json, "upper", answer.upper());
      SolveJson.number(json, "seconds", answer.seconds());
      json.writeNumberField("nodes", answer.nodes());
      if (withRanking) {
        json.writeArrayFieldStart("subnetworks");
        for (Subnetwork subnetwork : answer.best()) {
          json.writeStartObject();
          subnetwork(json, subnetwork);
          json.writeEndObject();
        }
        json.writeEndArray();
      }
      if (answer.cores().isPresent()) {
        cores(json, answer.cores().get());
      }
      json.writeEndObject();
    }
    out.println();
  }

  private static void noSubnetwork(JsonGenerator json) throws IOException {
    json.writeNullField("rho");
    for (String key : List.of("species", "food", "waste", "reactions")) {
      SolveJson.texts(json, key, List.of());
    }
    json.writeObjectFieldStart("fluxes");
    json.writeEndObject();
  }

  private static void cores(JsonGenerator json, CoreList cores) throws IOException {
    json.writeBooleanField("cores_complete", cores.complete());
    json.writeNumberField("cores_complete_size", cores.completeSize());
    SolveJson.texts(json, "cores_not_counted", cores.notCounted());
    json.writeArrayFieldStart("cores");
    for (int k = 0; k < cores.found().size(); k++) {
      Subnetwork core = cores.found().get(k);
      json.writeStartObject();
      fields(json, core, core.netFood(), core.netWaste());
      json.writeStringField("net_reaction", cores.netReactions().get(k));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void subnetwork(JsonGenerator json, Subnetwork subnetwork) throws IOException {
    fields(json, subnetwork, subnetwork.food(), subnetwork.waste());
  }

  private static void fields(JsonGenerator json, Subnetwork subnetwork, int[] food, int[] waste)
      throws IOException {
    Network network = subnetwork.network();
    SolveJson.number(json, "rho", subnetwork.growth());
    names(json, "species", subnetwork.species(), network::speciesName);
    names(json, "food", food, network::speciesName);
    names(json, "waste", waste, network::speciesName);
    names(json, "reactions", subnetwork.reactions(), network::reactionName);
    json.writeObjectFieldStart("fluxes");
    for (int i : subnetwork.reactions()) {
      SolveJson.number(json, network.reactionName(i), AutocatalysisAnswer.flux(subnetwork, i));
    }
    json.writeEndObject();
  }

  private static void names(JsonGenerator json, String key, int[] indices, IntFunction<String> name)
      throws IOException {
    SolveJson.texts(json, key, Arrays.stream(indices).mapToObj(name).toList());
  }
}

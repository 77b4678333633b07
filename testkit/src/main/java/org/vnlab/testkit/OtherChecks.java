package org.vnlab.testkit;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vnlab.api.Context;
import org.vnlab.api.Ensemble;
import org.vnlab.api.Generator;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkFile;
import org.vnlab.api.NetworkReader;
import org.vnlab.api.NetworkSize;
import org.vnlab.api.NetworkWriter;
import org.vnlab.api.Observable;
import org.vnlab.api.Observation;
import org.vnlab.api.Prediction;
import org.vnlab.api.Solver;
import org.vnlab.api.Text;
import org.vnlab.api.Theory;
import org.vnlab.api.Verdict;
import org.vnlab.runner.io.Digest;
import org.vnlab.runner.io.Words;

/** The contracts of the plugins that are not solvers. */
final class OtherChecks {
  private static final int SEEDS = 3;

  private OtherChecks() {}

  static List<Check> of(Generator generator) {
    Check size =
        new Check(
            "makes networks of about the size that it states",
            () -> {
              NetworkSize stated = generator.size();
              NetworkSize made = generator.generate(Context.seeded(0)).size();
              Breach.unless(
                  made.bytes() <= 2 * stated.bytes() + 10_000,
                  "size() gives " + stated.bytes() + " bytes, but a network takes " + made.bytes());
            });
    return with(
        size,
        Calls.repeatable(
            SEEDS, seed -> Optional.of(content(generator.generate(Context.seeded(seed))))));
  }

  private static String content(Network network) {
    double[] prices = Context.seeded(0).random().doubles(network.species()).toArray();
    return IntStream.range(0, network.reactions())
        .mapToObj(
            i ->
                network.outputs(i).valueAt(prices)
                    + " "
                    + network.inputs(i).valueAt(prices)
                    + network.isReversible(i))
        .collect(Collectors.joining(","));
  }

  static List<Check> of(Observable observable, Solver solver) {
    List<Specimen> specimens = Specimen.all();
    List<Specimen> random = Specimen.random();
    Check measures =
        new Check(
            "measures, or refuses a network with a reason",
            () -> {
              List<String> outcomes =
                  specimens.stream()
                      .map(specimen -> measured(observable, solver, specimen))
                      .toList();
              Breach.unless(
                  outcomes.stream().anyMatch(outcome -> outcome.startsWith("recorded")),
                  "it recorded nothing on any test network; last: "
                      + outcomes.get(outcomes.size() - 1));
            });
    return with(
        measures,
        Calls.repeatable(
            random.size(), k -> Optional.of(measured(observable, solver, random.get(k)))));
  }

  private static String measured(Observable observable, Solver solver, Specimen specimen) {
    Network network = specimen.network();
    Verdict verdict =
        Verdict.of(network, solver.maximise(network, Context.seeded(1)), Verdict.DEFAULT_TOLERANCE);
    if (observable.needsSolution() && !Double.isFinite(verdict.rho())) {
      return "no solution";
    }
    Observation observation = Observation.of(network, Context.seeded(1), solver, verdict);
    try {
      observable.measure(observation);
    } catch (InputException refused) {
      return "refused: " + refused.getMessage();
    } catch (RuntimeException thrown) {
      throw new Breach("on " + specimen.name() + ": it threw " + Words.cause(thrown));
    }
    return observation.values().isEmpty() && observation.rows().isEmpty()
        ? "nothing"
        : "recorded "
            + observation.values()
            + observation.rows().stream()
                .map(row -> row.table() + row.keys() + row.measures())
                .toList();
  }

  static List<Check> of(Theory theory) {
    List<Ensemble> ensembles =
        List.of(Ensemble.of(100, 2, 0), Ensemble.of(100, 0.125, 1), Ensemble.of(100, 1, 0.5));
    Check answers =
        new Check(
            "predicts, or declines with a reason",
            () -> {
              for (Ensemble ensemble : ensembles) {
                for (Prediction prediction :
                    List.of(
                        theory.optimum(ensemble),
                        theory.at(ensemble, -3),
                        theory.at(ensemble, 100))) {
                  Breach.unless(
                      !prediction.isDeclined() || !prediction.message().isBlank(),
                      "it declined without a reason");
                }
              }
            });
    return with(
        answers,
        Calls.repeatable(
            ensembles.size(),
            k -> Optional.of(theory.optimum(ensembles.get(k)).values().toString())));
  }

  static List<Check> of(NetworkReader reader) {
    return List.of(
        new Check(
            "refuses a foreign file with a message",
            () -> {
              for (String text :
                  List.of("", "{", "<html><body>Not found</body></html>", "\0\1\2")) {
                NetworkFile file = new TextFile("foreign", text);
                try {
                  if (reader.recognises(file)) {
                    reader.read(file);
                    throw new Breach("it read a network from " + Text.quoted(text));
                  }
                } catch (InputException | IOException refused) {
                  Breach.unless(
                      refused.getMessage() != null,
                      "it refused " + Text.quoted(text) + " without a message");
                }
              }
            }));
  }

  private record TextFile(String name, String head) implements NetworkFile {
    @Override
    public InputStream bytes() {
      return new ByteArrayInputStream(head.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public Reader text() {
      return new StringReader(head);
    }
  }

  static List<Check> of(NetworkWriter writer) {
    return List.of(
        new Check(
            "writes its files, and replaces none",
            () -> {
              Path folder = Files.createTempDirectory("vnlab-check");
              try {
                Path target = folder.resolve("network");
                List<Path> files = writer.write(Specimen.random().get(0).network(), target);
                Breach.unless(
                    !files.isEmpty() && files.stream().allMatch(Files::exists),
                    "it did not write the files that it names");
                String before = Digest.ofContent(folder);
                try {
                  writer.write(Specimen.random().get(1).network(), target);
                } catch (IOException | InputException refused) {
                  Breach.unless(refused.getMessage() != null, "it refused without a message");
                }
                Breach.unless(Digest.ofContent(folder).equals(before), "it wrote over a file");
              } finally {
                MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
              }
            }));
  }

  private static List<Check> with(Check first, List<Check> others) {
    return Stream.concat(Stream.of(first), others.stream()).toList();
  }
}

package org.vnlab.runner.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Text;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.config.ConfigReader;
import org.vnlab.runner.config.ConfigSource;
import org.vnlab.runner.config.Experiment;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.Planner;
import org.vnlab.runner.plan.Point;
import org.vnlab.runner.rows.Listener;
import org.vnlab.runner.store.PlanFile;
import org.vnlab.runner.store.RunFile;

/** Makes again a network of an experiment, from its config or from its output folder. */
public final class Instances {
  private static final int MOST_LISTED = 30;

  /**
   * Where a network belongs.
   *
   * @param source the config, or the folder of one run
   * @param experiment only the part that decides its networks
   */
  public record Place(Path source, Experiment experiment, Point point, int sample) {}

  private record Drawn(Path source, Plan plan) {}

  private final Path source;
  private final Listener listener;
  private final List<Drawn> plans = new ArrayList<>();
  private boolean changed;

  /** Reads the networks' part of a config, or of the config of each run in an output folder. */
  public Instances(Path source, List<String> overrides, Catalog catalog, Listener listener)
      throws IOException {
    this.source = source;
    this.listener = listener;
    if (!Files.isDirectory(source)) {
      plans.add(new Drawn(source, plan(ConfigSource.read(source, overrides), catalog)));
      return;
    }
    if (!overrides.isEmpty()) {
      throw new InputException("--set goes with an experiment's file, not with its output folder");
    }
    for (Path run : ConfigFolder.runsIn(source)) {
      RunFile tables = RunFile.read(run);
      Optional<PlanFile> stored = PlanFile.find(run);
      if (tables.resolved().path("samples").asInt() > 0) {
        // After an interrupted run, the tables may name networks of an earlier config.
        for (ConfigSource config :
            Stream.concat(stored.stream().map(PlanFile::config), Stream.of(tables.config()))
                .distinct()
                .toList()) {
          plans.add(new Drawn(run, plan(config, catalog)));
        }
        Plan last = plans.get(plans.size() - 1).plan();
        changed |=
            last.points().stream()
                .map(point -> point.choice().plugin())
                .distinct()
                .anyMatch(plugin -> !tables.code().containsValue(catalog.codeDigest(plugin)));
      }
    }
  }

  private static Plan plan(ConfigSource config, Catalog catalog) {
    return Planner.forReading(ConfigReader.readNetworks(config, catalog), catalog);
  }

  /** Returns the network with this name in the column {@code instance}. */
  public Network named(String instance) {
    Place first = of(instance).get(0);
    return network(first.point(), first.sample());
  }

  /** Returns every place of the network with this name; it fails if there is none. */
  List<Place> of(String instance) {
    String wanted = instance.strip().toLowerCase(Locale.ROOT);
    if (!wanted.matches("i[0-9a-f]{16}")) {
      throw new InputException(
          "expected a cell of the column instance, which is i and 16 digits or letters, got "
              + Text.quoted(instance));
    }
    List<Place> places = new ArrayList<>();
    for (Drawn drawn : plans) {
      Plan plan = drawn.plan();
      for (Point point : plan.points()) {
        for (int sample = 0; sample < plan.experiment().samples(); sample++) {
          if (point.instance(sample).equals(wanted)) {
            places.add(new Place(drawn.source(), plan.experiment(), point, sample));
          }
        }
      }
    }
    if (places.isEmpty()) {
      throw new InputException(
          source
              + " has no instance "
              + wanted
              + "; it is of another experiment, or a network file has changed since");
    }
    return places;
  }

  /** Returns a sample of a point; the point may be left out if there is only one. */
  public Network at(OptionalInt point, int sample) {
    if (plans.isEmpty() || ConfigFolder.holdsRuns(source)) {
      throw new InputException(
          source + ": expected the output folder of one run that has networks");
    }
    List<Point> points = plans.get(0).plan().points();
    int index = point.orElse(points.size() == 1 ? 0 : -1);
    if (index < 0 || index >= points.size()) {
      throw new InputException(
          "--point: expected one of the experiment's "
              + Words.count(points.size(), "point")
              + ":"
              + points.stream()
                  .limit(MOST_LISTED)
                  .map(
                      each ->
                          "\n  " + each.index() + "  " + Words.printable(each.choice().toString()))
                  .collect(Collectors.joining()));
    }
    if (sample < 0) {
      throw new InputException("--sample: expected 0 or more, got " + sample);
    }
    return network(points.get(index), sample);
  }

  private Network network(Point point, int sample) {
    if (changed) {
      listener.message(
          "vnlab or the generator has changed since this run; the network is drawn by today's code, from the same seed");
    }
    return point.network(sample);
  }
}

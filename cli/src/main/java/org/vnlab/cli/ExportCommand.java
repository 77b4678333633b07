package org.vnlab.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkWriter;
import org.vnlab.runner.catalog.Catalog;
import org.vnlab.runner.config.ConfigSource;
import org.vnlab.runner.io.Words;
import org.vnlab.runner.plan.Plan;
import org.vnlab.runner.plan.Planner;
import org.vnlab.runner.plan.Point;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description =
        "Writes a network, or a sample of an experiment, in the native format or as tables.")
final class ExportCommand extends Subcommand {
  private static final int MOST_LISTED = 30;

  @Mixin private NetworkOptions source = new NetworkOptions();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "What to write; NAME.csv gives NAME-outputs.csv and NAME-inputs.csv.")
  private Path target = Path.of("");

  @Option(
      names = "--to",
      paramLabel = "ID",
      description = "The writer: native or tables; by default the ending of --out decides.")
  private @Nullable String writer;

  @Option(
      names = "--sample",
      paramLabel = "K",
      description = "Takes NETWORK for an experiment, and writes this sample, counted from 0.")
  private @Nullable Integer sample;

  @Option(
      names = "--point",
      paramLabel = "K",
      description = "The point of the experiment's sweep, counted from 0.")
  private @Nullable Integer point;

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description = "Overrides a value of the experiment.")
  private List<String> overrides = new ArrayList<>();

  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public Integer call() throws IOException {
    Catalog catalog = plugins.catalog();
    NetworkWriter chosen =
        catalog.create(
            NetworkWriter.class,
            writer != null
                ? writer
                : target.toString().matches("(?is).*\\.csv") ? "tables" : "native");
    Network network =
        sample == null && point == null && overrides.isEmpty()
            ? source.read(catalog, err())
            : generated(catalog);
    chosen.write(network, target).forEach(out()::println);
    return Main.DONE;
  }

  private Network generated(Catalog catalog) {
    Path config =
        source
            .path()
            .orElseThrow(
                () -> new InputException("--sample, --point and --set need an experiment's file"));
    Plan plan = Planner.plan(ConfigSource.read(config, overrides), catalog);
    List<Point> points = plan.points();
    int index = point != null ? point : points.size() == 1 ? 0 : -1;
    if (index < 0 || index >= points.size()) {
      throw new InputException(
          "--point: expected one of the experiment's "
              + Words.count(points.size(), "point")
              + ":"
              + points.stream()
                  .limit(MOST_LISTED)
                  .map(
                      each ->
                          "\n  "
                              + each.index()
                              + "  "
                              + TextTable.printable(each.choice().toString()))
                  .collect(Collectors.joining()));
    }
    if (sample != null && sample < 0) {
      throw new InputException("--sample: expected 0 or more, got " + sample);
    }
    return points.get(index).network(sample == null ? 0 : sample);
  }
}

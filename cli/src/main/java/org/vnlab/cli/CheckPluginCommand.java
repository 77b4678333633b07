package org.vnlab.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.vnlab.api.InputException;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Plugins;
import org.vnlab.api.Text;
import org.vnlab.runner.Formats;
import org.vnlab.runner.PluginInfo;
import org.vnlab.runner.Vnlab;
import org.vnlab.testkit.Check;
import org.vnlab.testkit.Contract;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check-plugin",
    description =
        "Checks that plugins keep their contract: true claims, the same result for the same seed, and so on.")
final class CheckPluginCommand extends Subcommand {
  @Parameters(
      paramLabel = "PATH",
      description = "A .java or .py file, a jar or a folder; or the id of a loaded plugin.")
  private String target = "";

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Sets a parameter, in each plugin that has it.")
  private List<String> settings = new ArrayList<>();

  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public Integer call() throws InterruptedException {
    boolean isId = !Files.exists(Path.of(target)) && target.matches("[a-z][a-z0-9-]*");
    Vnlab lab = plugins.labWith(isId ? List.of() : List.of(Path.of(target)));
    List<PluginInfo> chosen =
        lab.pluginInfo().stream()
            .filter(
                entry ->
                    isId
                        ? entry.id().equals(target)
                        : entry.origin().equals(Optional.of(Path.of(target).toString())))
            .toList();
    if (chosen.isEmpty()) {
      throw new InputException(
          Text.quoted(target)
              + " is neither a file with plugins nor a plugin's id"
              + Text.didYouMean(target, lab.pluginInfo().stream().map(PluginInfo::id).toList()));
    }
    for (String setting : settings) {
      if (chosen.stream().noneMatch(entry -> takes(entry, setting))) {
        throw new InputException(
            "--set "
                + setting
                + ": expected NAME=VALUE with a parameter of these plugins; vnlab plugins ID lists them");
      }
    }
    int failed = 0;
    for (PluginInfo entry : chosen) {
      failed += check(entry, lab.plugins());
    }
    out().println(failed == 0 ? "All checks passed." : Formats.count(failed, "check") + " failed.");
    return failed == 0 ? Main.DONE : Main.WORK_FAILED;
  }

  private static boolean takes(PluginInfo entry, String setting) {
    return entry.parameters().stream()
        .anyMatch(parameter -> setting.startsWith(parameter.key() + "="));
  }

  private int check(PluginInfo entry, Plugins catalog) throws InterruptedException {
    String name = entry.kind().label() + " " + entry.id();
    List<Check> checks;
    try {
      checks =
          Contract.checks(
              catalog,
              entry.kind(),
              entry.id(),
              settings.stream().filter(setting -> takes(entry, setting)).toArray(String[]::new));
    } catch (ParameterException wrong) {
      throw new InputException(
          name + ": " + wrong.getMessage() + "; give it with --set " + wrong.key() + "=VALUE",
          wrong);
    }
    out()
        .println(
            name + (checks.isEmpty() ? ": it can be made; there is nothing more to check" : ""));
    int failed = 0;
    for (Check check : checks) {
      Optional<String> violation = check.run();
      out().println((violation.isEmpty() ? "  ok      " : "  FAILED  ") + check.name());
      violation.stream()
          .flatMap(String::lines)
          .forEach(line -> out().println("          " + Formats.printable(line)));
      failed += violation.isPresent() ? 1 : 0;
    }
    return failed;
  }
}

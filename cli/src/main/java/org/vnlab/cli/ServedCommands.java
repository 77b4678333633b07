package org.vnlab.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.Text;
import org.vnlab.runner.PipeServer;
import org.vnlab.runner.Vnlab;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Runs a command with {@code --json} for a client of {@code vnlab serve}. The client's options are
 * the command's flags, so a flag that is added to a command reaches Python by itself.
 */
record ServedCommands(Vnlab lab) implements PipeServer.Commands {
  @Override
  public String answer(
      String name, Map<String, List<String>> options, Optional<Network> network, PrintWriter notes)
      throws Exception {
    Subcommand command =
        switch (name) {
          case "autocatalysis" -> new AutocatalysisCommand();
          case "theory" -> new TheoryCommand();
          default -> throw new InputException("serve has no command " + Text.quoted(name));
        };
    StringWriter json = new StringWriter();
    CommandLine line =
        new CommandLine(command)
            .setOut(new PrintWriter(json))
            .setErr(notes)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true);
    for (CommandSpec mixin : line.getCommandSpec().mixins().values()) {
      if (mixin.userObject() instanceof PluginOptions plugins) {
        plugins.use(lab);
      } else if (mixin.userObject() instanceof NetworkOptions source) {
        network.ifPresent(source::use);
      }
    }
    List<String> arguments = new ArrayList<>(List.of("--json"));
    options.forEach((key, values) -> arguments.addAll(flags(line.getCommandSpec(), key, values)));
    try {
      line.parseArgs(arguments.toArray(String[]::new));
    } catch (CommandLine.ParameterException wrong) {
      throw new InputException(String.valueOf(wrong.getMessage()), wrong);
    }
    command.call();
    return json.toString();
  }

  private static List<String> flags(CommandSpec command, String key, List<String> values) {
    OptionSpec option = command.optionsMap().get("--" + key);
    if (option == null) {
      List<String> known =
          command.options().stream().map(each -> each.longestName().substring(2)).toList();
      throw new InputException(
          command.name() + " has no option " + Text.quoted(key) + Text.didYouMean(key, known));
    }
    // An empty list is still given, as an empty value.
    List<String> texts =
        option.isMultiValue() && !values.isEmpty() ? values : List.of(String.join(",", values));
    return texts.stream().map(text -> "--" + key + "=" + text).toList();
  }
}

package org.vnlab.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.ServiceConfigurationError;
import org.vnlab.api.InputException;
import org.vnlab.api.Plugin;
import org.vnlab.runner.Formats;
import org.vnlab.runner.Vnlab;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code vnlab} command. */
@Command(
    name = "vnlab",
    description = "Von Neumann's expanding model: solve networks, and run experiments on them.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    footer = {"", "Exit status: 0 done, 1 some work failed, 2 bad input."})
public final class Main {
  static final int DONE = 0;
  static final int WORK_FAILED = 1;
  static final int BAD_INPUT = 2;

  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          SolveCommand.class,
          AutocatalysisCommand.class,
          ValidateCommand.class,
          StatusCommand.class,
          MergeCommand.class,
          ExportCommand.class,
          CompareCommand.class,
          TuneCommand.class,
          RerunCommand.class,
          SchemaCommand.class,
          CompletionCommand.class,
          ReportCommand.class,
          TheoryCommand.class,
          PluginsCommand.class,
          NewPluginCommand.class,
          CheckPluginCommand.class,
          ServeCommand.class);

  private Main() {}

  /** Runs a command and ends the process with its status. */
  public static void main(String[] arguments) {
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    // Standard output is for results, whatever a plugin or a library prints.
    System.setOut(System.err);
    EarlyLoading.start();
    System.exit(execute(out, new PrintWriter(System.err, true, StandardCharsets.UTF_8), arguments));
  }

  /** Runs a command and returns its status. */
  static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine commands =
        commandsFor(arguments)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((wrong, given) -> usageError(wrong, err))
            .setExecutionExceptionHandler((thrown, command, parsed) -> failure(thrown, err));
    try {
      // Some flags come from a plugin, for which --help and --version need not wait.
      if (arguments.length > 0 && !arguments[0].startsWith("-")) {
        commands
            .getSubcommands()
            .values()
            .forEach(command -> NetworkOptions.addFlags(command.getCommandSpec()));
      }
      return commands.execute(arguments);
    } catch (InputException
        | VirtualMachineError
        | LinkageError
        | ServiceConfigurationError thrown) {
      return failure(thrown, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Reading every command's options would take longer than solving a small network. */
  private static CommandLine commandsFor(String... arguments) {
    String first = arguments.length == 0 ? "" : arguments[0];
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(command -> command != CompletionCommand.class)
            .filter(command -> command.getAnnotation(Command.class).name().equals(first))
            .toList();
    CommandLine commands = new CommandLine(new Main());
    (named.isEmpty() ? COMMANDS : named).forEach(commands::addSubcommand);
    return commands;
  }

  private static int usageError(CommandLine.ParameterException wrong, PrintWriter err) {
    CommandLine command = wrong.getCommandLine();
    if (command.getParent() == null && !(wrong instanceof UnmatchedArgumentException)) {
      command.usage(err);
      return BAD_INPUT;
    }
    err.println("vnlab: " + wrong.getMessage());
    UnmatchedArgumentException.printSuggestions(wrong, err);
    err.println("See " + command.getCommandSpec().qualifiedName() + " --help.");
    return BAD_INPUT;
  }

  private static int failure(Throwable thrown, PrintWriter err) {
    err.println("vnlab: " + Formats.cause(thrown));
    if (Boolean.getBoolean("vnlab.debug")) {
      thrown.printStackTrace(err);
    }
    return thrown instanceof InputException ? BAD_INPUT : WORK_FAILED;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "vnlab "
            + Vnlab.version()
            + " (API "
            + Plugin.API_VERSION
            + ", Java "
            + Runtime.version()
            + ")"
      };
    }
  }
}

package org.vnlab.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Network;
import org.vnlab.api.Parameter;
import org.vnlab.api.PluginKind;
import org.vnlab.runner.Vnlab;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;

/** The network that a command works on. Each parameter of the generator {@code file} is a flag. */
final class NetworkOptions {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "NETWORK",
      description = "A network file, in any format that a reader knows.")
  private @Nullable Path path;

  private final Map<Parameter, OptionSpec> flags = new HashMap<>();

  private @Nullable Network given;

  /** Gives a command the flags, if it works on a network. */
  static void addFlags(CommandSpec command) {
    for (CommandSpec mixin : command.mixins().values()) {
      if (mixin.userObject() instanceof NetworkOptions options) {
        EarlyLoading.builtIn().pluginInfo().stream()
            .filter(plugin -> plugin.kind() == PluginKind.GENERATOR && plugin.id().equals("file"))
            .flatMap(plugin -> plugin.parameters().stream())
            .filter(parameter -> !parameter.key().equals("path"))
            .forEach(
                key -> command.addOption(options.flags.computeIfAbsent(key, NetworkOptions::flag)));
      }
    }
  }

  private static OptionSpec flag(Parameter parameter) {
    boolean isPath = parameter.type() == Path.class;
    String words = String.join("|", parameter.choices());
    return OptionSpec.builder("--" + parameter.key())
        .type(
            parameter.isList()
                ? List.class
                : isPath || parameter.type() == Boolean.class ? parameter.type() : String.class)
        .paramLabel(
            isPath
                ? "FILE"
                : words.isEmpty() || words.length() > 20
                    ? parameter.key().toUpperCase(Locale.ROOT)
                    : words)
        .description(
            parameter.declaration().doc().replace("%", "%%")
                + (words.length() > 20 ? " It is " + parameter.expectation() + "." : "")
                + (parameter.isList() ? " May be repeated." : ""))
        .build();
  }

  Optional<Path> path() {
    return Optional.ofNullable(path);
  }

  /** Makes {@link #read} return this network. */
  void use(Network network) {
    given = network;
  }

  /** Reads the network, and says how. */
  Network read(Vnlab lab) {
    return given != null ? given : lab.read(settings());
  }

  /** Returns the settings of the generator {@code file} that the flags stand for. */
  Map<String, List<String>> settings() {
    Map<String, List<String>> settings = new HashMap<>();
    path().ifPresent(file -> settings.put("path", List.of(file.toString())));
    flags.forEach(
        (parameter, flag) -> {
          Object value = flag.getValue();
          if (value instanceof List<?> items) {
            List<String> texts = items.stream().map(String::valueOf).toList();
            // A label may hold a comma, so only a list of keywords, such as a medium, is split.
            boolean isSplit = parameter.declaration().keywords().length > 0;
            settings.put(
                parameter.key(), isSplit ? parameter.split(String.join(",", texts)) : texts);
          } else if (value != null) {
            settings.put(parameter.key(), List.of(value.toString()));
          }
        });
    return settings;
  }
}

package org.vnlab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnlab.runner.ProgressListener;
import org.vnlab.runner.Vnlab;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flag that loads a user's plugins. */
final class PluginOptions {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--plugins",
      paramLabel = "PATH",
      description = "Loads plugins from a .java or .py file, a jar or a folder; may be repeated.")
  private List<Path> paths = new ArrayList<>();

  private @Nullable Vnlab loaded;

  /** Makes {@link #lab()} return this one, which has its plugins already. */
  void use(Vnlab lab) {
    loaded = lab;
  }

  /** Returns vnlab with the built-in plugins and the user's; its messages go to standard error. */
  Vnlab lab() {
    return loaded != null ? loaded : labWith(List.of());
  }

  /** Returns the same, with the plugins in these further paths. */
  Vnlab labWith(List<Path> more) {
    return create(
        Stream.concat(more.stream(), paths.stream()).toList(),
        new Progress(Objects.requireNonNull(command).commandLine().getErr()));
  }

  /** Returns vnlab with the user's plugins and this listener. */
  Vnlab lab(ProgressListener listener) {
    return create(paths, listener);
  }

  private static Vnlab create(List<Path> plugins, ProgressListener listener) {
    EarlyLoading.await();
    return Vnlab.create(plugins, listener);
  }
}

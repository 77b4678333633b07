package org.vnlab.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.InputException;
import org.vnlab.api.PluginKind;
import org.vnlab.api.Text;
import org.vnlab.runner.PluginTemplate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "new-plugin", description = "Writes a working plugin to start from.")
final class NewPluginCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "KIND", description = "solver, generator or observable.")
  private String kindLabel = "";

  @Parameters(
      index = "1",
      paramLabel = "ID",
      description = "Its name in configs, such as my-solver.")
  private String id = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder to write into; by default this one, or ID for a project.")
  private @Nullable Path folder;

  @Option(names = "--maven", description = "Writes a Maven project with a test, not one file.")
  private boolean maven;

  @Option(names = "--python", description = "Writes it in Python, not in Java.")
  private boolean python;

  @Override
  public Integer call() throws IOException {
    PluginKind kind = kind();
    if (python && maven) {
      throw new InputException("--maven writes a Java project, so it does not go with --python");
    }
    PluginTemplate template = PluginTemplate.of(kind, id);
    Path target = folder != null ? folder : Path.of(maven ? id : "");
    List<Path> files =
        maven
            ? template.writeMavenProject(target)
            : List.of(python ? template.writePython(target) : template.writeJava(target));
    files.forEach(out()::println);
    String path = Shell.word(maven ? target : files.get(0));
    err().println("Next:\n  vnlab check-plugin " + path);
    err().println("  vnlab plugins " + id + " --plugins " + path);
    err().println("  vnlab run CONFIG --plugins " + path + "    # with " + configLine(kind));
    if (maven) {
      err()
          .println(
              "  mvn -f "
                  + Shell.word(files.get(0))
                  + " package    # after mvn install in vnlab's source folder");
    }
    return Main.DONE;
  }

  private PluginKind kind() {
    List<String> labels = PluginTemplate.kinds().stream().map(PluginKind::label).toList();
    int index = labels.indexOf(kindLabel.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(
          "expected one of "
              + String.join(", ", labels)
              + " as the kind, got "
              + Text.quoted(kindLabel)
              + Text.didYouMean(kindLabel, labels));
    }
    return PluginTemplate.kinds().get(index);
  }

  private String configLine(PluginKind kind) {
    return kind == PluginKind.GENERATOR ? "network: " + id : kind.label() + "s: [" + id + "]";
  }
}

package org.vnlab.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.InputException;
import org.vnlab.api.Param;
import org.vnlab.api.ParameterException;
import org.vnlab.api.Parameters;
import org.vnlab.api.Subnetwork;
import org.vnlab.runner.Formats;
import org.vnlab.runner.SubnetworkPicture;
import picocli.CommandLine.Option;

/** The flags that draw the fastest subnetworks, or some of the cores. */
final class PictureOptions {
  private record Chosen(@Param(doc = "cores", min = 1) List<Integer> draw) {}

  @Option(
      names = "--svg",
      paramLabel = "FILE",
      description = "Draws the subnetwork; with --top, the second in FILE with -2, and so on.")
  private @Nullable Path svg;

  @Option(names = "--pdf", paramLabel = "FILE", description = "Draws the same as PDF.")
  private @Nullable Path pdf;

  @Option(names = "--png", paramLabel = "FILE", description = "Draws the same as PNG.")
  private @Nullable Path png;

  @Option(names = "--dot", paramLabel = "FILE", description = "Writes the same for Graphviz.")
  private @Nullable Path dot;

  @Option(
      names = "--width",
      paramLabel = "LENGTH",
      description = "The width of a picture, in cm, mm, in or pt: 8.6cm.")
  private @Nullable String width;

  @Option(
      names = "--draw",
      paramLabel = "K,L",
      description =
          "Draws the cores with these numbers instead; of several, each in FILE with its number.")
  private List<String> draw = new ArrayList<>();

  boolean areOfCores() {
    return !draw.isEmpty();
  }

  /** Refuses wrong flags, before any search. */
  void check() {
    checkEnding("--svg", svg, "svg");
    checkEnding("--pdf", pdf, "pdf");
    checkEnding("--png", png, "png");
    checkEnding("--dot", dot, "dot|gv");
    if (pictures().isEmpty() && (width != null || (areOfCores() && dot == null))) {
      throw new InputException(
          (width != null ? "--width" : "--draw") + " needs a file: give --svg, --pdf or --png");
    }
    try {
      Optional.ofNullable(width).ifPresent(SubnetworkPicture::checkWidth);
      if (areOfCores() && numbers().isEmpty()) {
        throw new ParameterException("draw", "expected the number of a core");
      }
    } catch (ParameterException wrong) {
      throw new InputException("--" + wrong.key() + ": " + wrong.getMessage(), wrong);
    }
  }

  /** The ending is demanded so that a slip cannot replace the network's own file. */
  private static void checkEnding(String flag, @Nullable Path file, String ending) {
    if (file != null
        && (Files.isDirectory(file) || !file.toString().matches("(?is).+\\.(" + ending + ")"))) {
      throw new InputException(
          flag
              + ": expected a file that ends in ."
              + ending.replace("|", " or .")
              + ", got "
              + Shell.word(file));
    }
  }

  private List<Path> pictures() {
    return Stream.of(svg, pdf, png).filter(Objects::nonNull).toList();
  }

  private List<Integer> numbers() {
    return Parameters.of(Chosen.class, "draw=" + String.join(",", draw)).draw();
  }

  /** Writes the files that were asked for, and says so. */
  void save(List<Subnetwork> best, List<Subnetwork> cores, PrintWriter err) throws IOException {
    if (!areOfCores()) {
      if (best.isEmpty() && (!pictures().isEmpty() || dot != null)) {
        err.println("There is no subnetwork to draw.");
      }
      for (int k = 0; k < best.size(); k++) {
        save(best.get(k), k == 0 ? "" : "-" + (k + 1), err);
      }
      return;
    }
    List<Integer> numbers = numbers();
    for (int number : numbers) {
      if (number > cores.size()) {
        throw new InputException(
            "--draw: there is no core "
                + number
                + "; the list has "
                + Formats.count(cores.size(), "core"));
      }
      save(cores.get(number - 1), numbers.size() == 1 ? "" : "-" + number, err);
    }
  }

  private void save(Subnetwork subnetwork, String suffix, PrintWriter err) throws IOException {
    if (dot != null) {
      SubnetworkPicture.writeDot(subnetwork, withSuffix(dot, suffix));
      err.println("Wrote " + Shell.word(withSuffix(dot, suffix)));
    }
    for (Path file : pictures()) {
      SubnetworkPicture.write(subnetwork, withSuffix(file, suffix), Optional.ofNullable(width));
      err.println("Wrote " + Shell.word(withSuffix(file, suffix)));
    }
  }

  private static Path withSuffix(Path file, String suffix) {
    return Path.of(file.toString().replaceFirst("\\.\\w+$", suffix + "$0"));
  }
}

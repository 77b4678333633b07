package org.vnlab.runner;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.vnlab.api.InputException;
import org.vnlab.api.Subnetwork;
import org.vnlab.runner.config.FigureOutput;
import org.vnlab.runner.io.AtomicFile;
import org.vnlab.runner.report.subnetwork.ReactionGraph;
import org.vnlab.runner.report.subnetwork.SubnetworkSvg;

/** Saves pictures of subnetworks. Their look may change between releases. */
public final class SubnetworkPicture {
  private SubnetworkPicture() {}

  /**
   * Lays a subnetwork out and writes it as SVG, replacing the file.
   *
   * @throws IOException if the file cannot be written
   * @throws InputException if it has more than some 250 reactions
   */
  public static void writeSvg(Subnetwork subnetwork, Path file) throws IOException {
    SubnetworkSvg.of(ReactionGraph.of(subnetwork)).write(file, FigureOutput.Format.SVG);
  }

  /**
   * Does the same in the format that the file's name ends in: .svg, .pdf or .png.
   *
   * @param width such as 8.6cm, to which the picture is scaled with its letters
   * @throws IOException if the file cannot be written
   * @throws InputException if the name has another ending, the width is no length from 2 to 50 cm,
   *     or the subnetwork is too large
   */
  public static void write(Subnetwork subnetwork, Path file, Optional<String> width)
      throws IOException {
    FigureOutput size = size(width);
    FigureOutput.Format format =
        Stream.of(FigureOutput.Format.values())
            .filter(each -> file.toString().toUpperCase(Locale.ROOT).endsWith("." + each))
            .findAny()
            .orElseThrow(
                () ->
                    new InputException(file + ": expected a name that ends in .svg, .pdf or .png"));
    SubnetworkSvg.of(ReactionGraph.of(subnetwork)).scaled(size).write(file, format);
  }

  /**
   * Checks a width for {@link #write}, so that a wrong one need not wait for a search.
   *
   * @throws InputException if it is no length from 2 to 50 cm
   */
  public static void checkWidth(String width) {
    size(Optional.of(width));
  }

  private static FigureOutput size(Optional<String> width) {
    return new FigureOutput(List.of(), width, Optional.empty(), Optional.empty());
  }

  /**
   * Writes a subnetwork in the DOT language, for Graphviz to lay out, replacing the file.
   *
   * @throws IOException if the file cannot be written
   */
  public static void writeDot(Subnetwork subnetwork, Path file) throws IOException {
    AtomicFile.write(file, ReactionGraph.of(subnetwork).dot());
  }
}

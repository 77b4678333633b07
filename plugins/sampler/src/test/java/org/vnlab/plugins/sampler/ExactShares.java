package org.vnlab.plugins.sampler;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.vnlab.api.Network;
import org.vnlab.fixtures.References;

/**
 * A small network whose solutions lie in pieces, with volumes of polytopes computed by Qhull.
 *
 * @param share that of the sphere which solves at rho
 * @param directions the part of it with each choice of directions
 */
record ExactShares(String name, double rho, double share, Map<String, Double> directions) {
  static List<ExactShares> all() throws IOException {
    try (InputStream file = ExactShares.class.getResourceAsStream("/shares.csv")) {
      List<String[]> rows =
          new String(file.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .skip(1)
              .map(line -> line.split(",", -1))
              .toList();
      return rows.stream()
          .map(row -> row[0])
          .distinct()
          .map(name -> of(rows.stream().filter(row -> row[0].equals(name)).toList()))
          .toList();
    }
  }

  private static ExactShares of(List<String[]> rows) {
    double share = rows.stream().mapToDouble(row -> Double.parseDouble(row[3])).sum();
    return new ExactShares(
        rows.get(0)[0].replace(".json", ""),
        Double.parseDouble(rows.get(0)[1]),
        share,
        rows.stream()
            .collect(Collectors.toMap(row -> row[2], row -> Double.parseDouble(row[3]) / share)));
  }

  Network network() {
    return References.network(name);
  }

  @Override
  public String toString() {
    return name;
  }
}

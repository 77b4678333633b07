package org.vnlab.runner.report.figure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.vnlab.runner.report.draw.Chart;
import org.vnlab.runner.report.draw.Look;

/**
 * Gives each series a look that it keeps in every panel. Where two columns tell the series apart,
 * the first sets the colour and the second the marker.
 */
final class Palette {
  private final List<Map<String, String>> series;
  private final List<Map<String, String>> colours;
  private final List<Map<String, String>> markers;
  private final boolean crossed;

  Palette(List<Map<String, String>> series, boolean withMarkers) {
    this.series = series;
    colours = series.stream().map(cells -> part(cells, true)).distinct().toList();
    markers = series.stream().map(cells -> part(cells, false)).distinct().toList();
    crossed =
        withMarkers
            && markers.size() > 1
            && colours.size() > 1
            && colours.size() <= Look.COLOUR_COUNT
            && markers.size() <= Look.MARKER_COUNT;
  }

  private static Map<String, String> part(Map<String, String> cells, boolean first) {
    Map<String, String> part = new LinkedHashMap<>();
    cells.entrySet().stream()
        .skip(first ? 0 : 1)
        .limit(first ? 1 : cells.size())
        .forEach(cell -> part.put(cell.getKey(), cell.getValue()));
    return part;
  }

  int size() {
    return series.size();
  }

  Look of(Map<String, String> cells) {
    return crossed
        ? Look.of(colours.indexOf(part(cells, true)), markers.indexOf(part(cells, false)))
        : Look.of(series.indexOf(cells), series.indexOf(cells));
  }

  /** Returns the labels of the legend's entries that describe a series. */
  List<String> labels(Labels labels, Map<String, String> cells) {
    return crossed
        ? List.of(labels.of(part(cells, true)), labels.of(part(cells, false)))
        : List.of(cells.isEmpty() ? Plotter.MEASURED : labels.of(cells));
  }

  /** Returns the legend's entries, given the look in which each series was drawn. */
  List<Chart.Key> keys(Labels labels, Map<Map<String, String>, Look> drawn) {
    List<Chart.Key> keys = new ArrayList<>();
    if (!crossed) {
      series.stream()
          .filter(drawn::containsKey)
          .forEach(
              cells ->
                  keys.add(
                      new Chart.Key(labels.of(cells), Objects.requireNonNull(drawn.get(cells)))));
      return keys;
    }
    for (int k = 0; k < colours.size(); k++) {
      keys.add(
          new Chart.Key(
              labels.of(colours.get(k)), Look.line(Look.of(k, 0).colour(), Look.Line.SOLID)));
    }
    for (int k = 0; k < markers.size(); k++) {
      keys.add(
          new Chart.Key(
              labels.of(markers.get(k)),
              new Look(Look.INK, Look.of(0, k).marker(), false, Look.Line.NONE)));
    }
    return keys;
  }
}

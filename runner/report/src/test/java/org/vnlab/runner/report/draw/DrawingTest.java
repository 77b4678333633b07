package org.vnlab.runner.report.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.junit.jupiter.api.Test;
import org.vnlab.api.Parameters;
import org.vnlab.runner.config.FigureOutput;
import org.vnlab.runner.config.FigureSpec;
import org.vnlab.runner.io.Table;
import org.vnlab.runner.report.figure.Figure;
import org.w3c.dom.Element;

class DrawingTest {
  /** Lines of slope 1/3, 2/3 and so on, told apart by that slope. */
  private static Chart lines(int count, String... settings) {
    List<Table.Row> rows = new ArrayList<>();
    for (int line = 1; line <= count; line++) {
      for (int x = 0; x <= 3; x++) {
        rows.add(
            new Table.Row(Map.of("slope", "" + line / 3.0, "x", "" + x, "v", "" + x * line / 3.0)));
      }
    }
    List<String> all = new ArrayList<>(List.of("x=x", "y=v", "style=lines"));
    all.addAll(List.of(settings));
    return Figure.of(FigureSpec.of(all.toArray(String[]::new)), Table.of(rows)).chart();
  }

  private static Drawing drawing(Chart chart, String... output) {
    return new Drawing(chart, "a", Parameters.of(FigureOutput.class, output));
  }

  private static List<Element> elements(Chart chart, String tag) {
    return Svg.below(new Svg().parse(drawing(chart).svg()), tag);
  }

  @Test
  void twentyLinesAllLookDifferentAndTheirLegendIsRounded() {
    Chart chart = lines(20, "series=slope");
    assertThat(
            elements(chart, "path").stream()
                .filter(
                    path ->
                        path.getAttribute("d").contains("L")
                                && path.getAttribute("stroke").startsWith("#")
                            || path.getAttribute("d").startsWith("M2 10"))
                .map(path -> path.getAttribute("stroke") + path.getAttribute("stroke-dasharray"))
                .distinct())
        .hasSize(20);
    assertThat(chart.legend())
        .extracting(Chart.Key::label)
        .startsWith("slope = 0.333", "slope = 0.667", "slope = 1");
  }

  @Test
  void panelsOfOneQuantityShareTheirAxis() {
    List<String> texts =
        elements(lines(2, "panels=slope"), "text").stream().map(Element::getTextContent).toList();
    // The first line ends at 1, and the second at 2. Both axes of x reach 2 as well.
    assertThat(texts).filteredOn("2"::equals).hasSize(4);
  }

  @Test
  void aCurveAtALimitIsOffTheFrameButALimitStillCuts() {
    Chart.Axis unit = new Chart.Axis("", false, 0, 1, List.of(), "");
    assertThat(Scale.of(unit, DoubleStream.of(0, 0), 400).min()).isLessThan(-0.02);
    assertThat(Scale.of(unit, DoubleStream.of(0.5, 3), 400).max()).isEqualTo(1);
  }

  @Test
  void pdfAndPngHaveTheSizeAskedForAndShowTheSamePicture() throws IOException {
    Drawing drawing =
        drawing(lines(3, "series=slope", "y-label=$\\rho^*$"), "width=8.6cm", "height=2.5in");
    BufferedImage png = ImageIO.read(new ByteArrayInputStream(new Printer(drawing).png()));
    assertThat(List.of(png.getWidth(), png.getHeight())).containsExactly(1016, 750);
    byte[] pdf = new Printer(drawing).pdf();
    assertThat(new Printer(drawing).pdf()).isEqualTo(pdf);
    try (PDDocument document = Loader.loadPDF(pdf)) {
      assertThat((double) document.getPage(0).getMediaBox().getWidth())
          .isCloseTo(8.6 / 2.54 * 72, within(0.01));
      assertThat(ink(new PDFRenderer(document).renderImageWithDPI(0, 300)) / ink(png))
          .isCloseTo(1, within(0.1));
    }
    assertThat(ink(png)).isBetween(0.01, 0.2);
  }

  private static double ink(BufferedImage image) {
    return IntStream.of(
            image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
        .mapToDouble(pixel -> 1 - (pixel >> 8 & 255) / 255.0)
        .average()
        .orElseThrow();
  }

  @Test
  void aStepIsCentredOnItsBin() {
    assertThat(PanelDrawing.steps(List.of(new Chart.Mark(1, 5), new Chart.Mark(3, 7))))
        .containsExactly(
            new Chart.Mark(1, 5), new Chart.Mark(2, 5), new Chart.Mark(2, 7), new Chart.Mark(3, 7));
  }

  @Test
  void aSizeThatCannotWorkIsRefused() {
    assertThatThrownBy(() -> drawing(lines(1), "width=3cm", "font-size=14"))
        .hasMessageContaining("smaller font-size");
    assertThatThrownBy(() -> drawing(lines(1), "width=8.6")).hasMessageContaining("with its unit");
  }
}

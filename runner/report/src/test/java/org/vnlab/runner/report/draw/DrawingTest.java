package org.vnlab.runner.report.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Maps;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.xml.parsers.DocumentBuilderFactory;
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
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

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

  private static Picture picture(Chart chart, String... output) {
    return new Drawing(chart).picture(Parameters.of(FigureOutput.class, output));
  }

  private static Chart chart(String csv, String... settings) {
    List<String> columns = List.of(csv.lines().findFirst().orElseThrow().split(","));
    List<Table.Row> rows = new ArrayList<>();
    for (String line : csv.lines().skip(1).toList()) {
      String[] cells = line.split(",");
      rows.add(new Table.Row(Maps.toMap(columns, column -> cells[columns.indexOf(column)])));
    }
    return Figure.of(FigureSpec.of(settings), new Table(columns, rows)).chart();
  }

  private static List<Element> elements(Picture picture, String tag) throws Exception {
    NodeList found =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(picture.svg())))
            .getElementsByTagName(tag);
    return IntStream.range(0, found.getLength()).mapToObj(k -> (Element) found.item(k)).toList();
  }

  private static List<String> texts(Chart chart) throws Exception {
    return elements(picture(chart), "text").stream().map(Element::getTextContent).toList();
  }

  /** Returns the paths of the traces' lines; those of the legend start with a relative step. */
  private static Stream<Element> curves(Chart chart) throws Exception {
    return elements(picture(chart), "path").stream()
        .filter(
            path -> path.hasAttribute("stroke-dasharray") && !path.getAttribute("d").contains("m"));
  }

  /** Returns the coordinates of the first trace's line. */
  private static double[] firstLine(Chart chart) throws Exception {
    String path = curves(chart).findFirst().orElseThrow().getAttribute("d");
    return Stream.of(path.substring(1).split("[ L]")).mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void twentyLinesAllLookDifferentAndTheirLegendIsRounded() throws Exception {
    Chart chart = lines(20, "series=slope");
    assertThat(
            curves(chart)
                .map(trace -> trace.getAttribute("stroke") + trace.getAttribute("stroke-dasharray"))
                .distinct())
        .hasSize(20);
    assertThat(chart.legend())
        .extracting(Chart.Key::label)
        .startsWith("slope = 0.333", "slope = 0.667", "slope = 1");
  }

  @Test
  void panelsOfOneQuantityShareTheirAxisUnlessTheFigureSaysNo() throws Exception {
    // The first line ends at 1, and the second at 2. Both axes of x reach 2 as well.
    assertThat(texts(lines(2, "panels=slope"))).filteredOn("2"::equals).hasSize(4);
    assertThat(texts(lines(2, "panels=slope", "share-y=false"))).filteredOn("2"::equals).hasSize(3);
  }

  @Test
  void aPointIsDrawnAtTheTicksOfItsValues() throws Exception {
    Chart chart = chart("a,b\n0,10\n3,100\n4,1000", "x=a", "y=b", "y-scale=log", "style=lines");
    Map<String, String[]> labels = new HashMap<>();
    for (Element text : elements(picture(chart), "text")) {
      labels.put(text.getTextContent(), text.getAttribute("transform").split("[( )]"));
    }
    double[] line = firstLine(chart);
    assertThat(line[2]).isEqualTo(Double.parseDouble(labels.get("3")[1]));
    // A number stands on a baseline a little below its tick.
    assertThat(Double.parseDouble(labels.get("100")[2]) - line[3]).isBetween(3.0, 6.0);
    assertThat(line[1] - line[3]).isPositive().isCloseTo(line[3] - line[5], within(0.02));
  }

  @Test
  void anErrorBarThatEndsNearZeroDoesNotStretchALogAxis() throws Exception {
    String csv = "a,b,b_se\n1,0.5,0.1\n2,0.01,0.009999999999999998";
    assertThat(texts(chart(csv, "x=a", "y=b", "y-scale=log")))
        .contains("0.01", "0.5")
        .noneMatch(text -> text.contains("−") || text.equals("0.001"));
  }

  @Test
  void aLogAxisTakesTheWholeRangeOfNumbers() throws Exception {
    assertThat(texts(chart("a,b\n1,1e-300\n2,1e300", "x=a", "y=b", "y-scale=log")))
        .contains("10−270", "10270");
  }

  @Test
  void theResultsOfFitsStandInTheirPanelsAndLeaveTheLegendShort() {
    StringBuilder csv = new StringBuilder("panel,power,a,b");
    for (int k = 0; k < 36; k++) {
      int power = k / 3 % 3 + 1;
      csv.append("\n" + k / 9 + "," + power + "," + (k % 3 + 1) + "," + Math.pow(k % 3 + 1, power));
    }
    Chart chart =
        chart(csv.toString(), "x=a", "y=b", "series=power", "panels=panel", "fit=power-law");
    assertThat(chart.legend()).hasSize(4);
    assertThat(chart.panels().get(3).remarks())
        .extracting(Chart.Key::label)
        .containsExactly("exponent", "1", "2", "3");
  }

  @Test
  void remarksTakeAFreeCornerOrElseFollowTheLegend() throws Exception {
    String rising = "s,a,b\n1,0,0\n1,1,10";
    assertThat(placeOfRemark(rising))
        .satisfies(at -> assertThat(Math.max(at[0], at[1])).isLessThan(100));
    assertThat(placeOfRemark(rising + "\n2,0,10\n2,1,0")[1]).isEqualTo(14.5);
  }

  /** Returns where a remark stands in its panel, or in its row of the legend. */
  private static double[] placeOfRemark(String csv) throws Exception {
    Chart.Panel plain = chart(csv, "x=a", "y=b", "series=s", "style=lines").panels().get(0);
    List<Chart.Key> remarks = List.of(new Chart.Key("remark", Look.of(0, 0)));
    Chart.Panel panel = new Chart.Panel("", plain.x(), plain.y(), plain.traces(), remarks);
    return elements(picture(new Chart("", List.of(panel), List.of())), "text").stream()
        .filter(text -> text.getTextContent().equals("remark"))
        .flatMap(text -> Stream.of(text.getAttribute("transform").split("[( )]")).skip(1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  @Test
  void aCurveAtALimitIsOffTheFrameButALimitStillCuts() {
    Chart.Axis unit = new Chart.Axis("", false, 0, 1, List.of(), "");
    assertThat(Scale.of(unit, DoubleStream.of(0, 0), 400).min()).isLessThan(-0.02);
    assertThat(Scale.of(unit, DoubleStream.of(0.5, 3), 400).max()).isEqualTo(1);
  }

  @Test
  void pdfAndPngHaveTheSizeAskedForAndShowTheSamePicture() throws IOException {
    Picture picture =
        picture(lines(3, "series=slope", "y-label=$\\rho^*$"), "width=8.6cm", "height=2.5in");
    BufferedImage png = ImageIO.read(new ByteArrayInputStream(new Printer(picture).png()));
    assertThat(List.of(png.getWidth(), png.getHeight())).containsExactly(1016, 750);
    byte[] pdf = new Printer(picture).pdf();
    assertThat(new Printer(picture).pdf()).isEqualTo(pdf);
    try (PDDocument document = Loader.loadPDF(pdf)) {
      assertThat((double) document.getPage(0).getMediaBox().getWidth())
          .isCloseTo(8.6 / 2.54 * 72, within(0.01));
      assertThat(ink(new PDFRenderer(document).renderImageWithDPI(0, 300)) / ink(png))
          .isCloseTo(1, within(0.1));
    }
    assertThat(ink(png)).isBetween(0.01, 0.2);
    ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
    reader.setInput(
        ImageIO.createImageInputStream(new ByteArrayInputStream(new Printer(picture).png())));
    Element facts = (Element) reader.getImageMetadata(0).getAsTree("javax_imageio_1.0");
    Element millimetres = (Element) facts.getElementsByTagName("VerticalPixelSize").item(0);
    assertThat(25.4 / Double.parseDouble(millimetres.getAttribute("value")))
        .isCloseTo(300, within(0.01));
  }

  private static double ink(BufferedImage image) {
    return IntStream.of(
            image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
        .mapToDouble(pixel -> 1 - (pixel >> 8 & 255) / 255.0)
        .average()
        .orElseThrow();
  }

  @Test
  void aStepIsCentredOnItsBinOnALogAxisToo() throws Exception {
    double[] line = firstLine(chart("a,b\n1,5\n100,7", "x=a", "y=b", "x-scale=log", "style=steps"));
    assertThat(line[2]).isEqualTo(line[4]).isCloseTo((line[0] + line[6]) / 2, within(0.02));
    assertThat(List.of(line[3], line[5])).containsExactly(line[1], line[7]);
  }

  @Test
  void aSizeThatCannotWorkIsRefused() {
    assertThatThrownBy(() -> picture(lines(1), "width=3cm", "font-size=14"))
        .hasMessageContaining("smaller font-size");
    assertThatThrownBy(() -> picture(lines(1), "width=8.6")).hasMessageContaining("with its unit");
  }
}

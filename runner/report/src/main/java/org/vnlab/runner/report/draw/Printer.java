package org.vnlab.runner.report.draw;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import com.github.weisj.jsvg.view.ViewBox;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * Turns a drawing into PDF or PNG, at its size on paper. Letters become outlines of the font that
 * PDFBox brings, so the files look alike everywhere and a publisher needs no font.
 */
public final class Printer {
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final int DOTS_AN_INCH = 300;
  private static final double POINTS_AN_INCH = 72;

  private final SVGDocument picture;
  private final float width;
  private final float height;

  /**
   * Reads a drawing.
   *
   * @throws InputException if no font has one of its letters
   */
  public Printer(Drawing drawing) throws IOException {
    width = (float) drawing.widthInPoints();
    height = (float) drawing.heightInPoints();
    Element root = new Svg().parse(drawing.svg());
    chooseFonts(root);
    Svg.below(root, "text").forEach(Printer::keepSpaces);
    byte[] svg = Svg.text(root).getBytes(StandardCharsets.UTF_8);
    picture =
        Objects.requireNonNull(
            new SVGLoader()
                .load(new ByteArrayInputStream(svg), null, LoaderContext.createDefault()));
  }

  /** The library drops a plain space beside a change of style. */
  private static void keepSpaces(Node node) {
    if (node.getNodeType() == Node.TEXT_NODE) {
      node.setNodeValue(node.getNodeValue().replace(' ', '\u00a0'));
    }
    for (Node child = node.getFirstChild(); child != null; child = child.getNextSibling()) {
      keepSpaces(child);
    }
  }

  private static void chooseFonts(Element root) throws IOException {
    Font own;
    try (InputStream file = PDDocument.class.getResourceAsStream(FONT)) {
      own = Font.createFont(Font.TRUETYPE_FONT, file);
    } catch (FontFormatException | IOException | LinkageError | InternalError noFonts) {
      throw new InputException(
          "Java cannot draw text here; install fontconfig and one font, or use the SVG", noFonts);
    }
    GraphicsEnvironment.getLocalGraphicsEnvironment().registerFont(own);
    root.setAttribute("font-family", own.getFamily());
    Font system = new Font(Font.SANS_SERIF, Font.PLAIN, 1);
    for (Element text : Svg.below(root, "text")) {
      String letters = text.getTextContent();
      if (own.canDisplayUpTo(letters) < 0) {
        continue;
      }
      int missing = system.canDisplayUpTo(letters);
      if (missing >= 0) {
        throw new InputException(
            "no installed font has "
                + Text.quoted(Character.toString(letters.codePointAt(missing))));
      }
      text.setAttribute("font-family", "sans-serif");
    }
  }

  /** Returns a PDF of one page, drawn in vectors. */
  public byte[] pdf() throws IOException {
    try (PDDocument document = new PDDocument()) {
      PDPage page = new PDPage(new PDRectangle(width, height));
      document.addPage(page);
      PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, width, height);
      paint(graphics, width, height);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.drawForm(graphics.getXFormObject());
      }
      // The library would take the time, and equal figures should give equal bytes.
      document.setDocumentId(0L);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    }
  }

  /** Returns a PNG of 300 dots an inch that states its resolution. */
  public byte[] png() throws IOException {
    BufferedImage image = new BufferedImage(dots(width), dots(height), BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    paint(graphics, image.getWidth(), image.getHeight());

    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    IIOMetadataNode resolution = new IIOMetadataNode("pHYs");
    String dotsAMetre = Long.toString(Math.round(DOTS_AN_INCH / 0.0254));
    resolution.setAttribute("pixelsPerUnitXAxis", dotsAMetre);
    resolution.setAttribute("pixelsPerUnitYAxis", dotsAMetre);
    resolution.setAttribute("unitSpecifier", "meter");
    IIOMetadataNode tree = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
    tree.appendChild(resolution);
    metadata.mergeTree(metadata.getNativeMetadataFormatName(), tree);

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(new IIOImage(image, null, metadata));
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  private static int dots(double points) {
    return (int) Math.round(points * DOTS_AN_INCH / POINTS_AN_INCH);
  }

  private void paint(Graphics2D graphics, float across, float down) {
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    picture.render(null, graphics, new ViewBox(across, down));
    graphics.dispose();
  }
}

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
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;

/**
 * Turns a picture into PDF or PNG, at its size on paper. Letters become outlines of the font that
 * PDFBox brings, so the files look alike everywhere and a publisher needs no font.
 */
final class Printer {
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final int DOTS_AN_INCH = 300;
  private static final double POINTS_AN_INCH = 72;
  private static final int PNG_HEADER = 33;

  /** PNG's chunk pHYs for 11,811 dots a metre: its length, name, x, y, unit and checksum. */
  private static final byte[] RESOLUTION =
      HexFormat.of().parseHex("00000009 70485973 00002e23 00002e23 01 78a53f76".replace(" ", ""));

  private static final Pattern TEXT = Pattern.compile("<text .*?</text>", Pattern.DOTALL);

  /** A picture of 50 cm each way has 35 million dots, and each takes four bytes. */
  private static final long MOST_DOTS = 50_000_000;

  private final SVGDocument picture;
  private final float width;
  private final float height;

  /**
   * Reads a picture.
   *
   * @throws InputException if no font has one of its letters
   */
  Printer(Picture drawn) {
    width = (float) (drawn.width() * drawn.unit());
    height = (float) (drawn.height() * drawn.unit());
    Font own = ownFont();
    String svg =
        TEXT.matcher(
                drawn
                    .svg()
                    .replaceFirst("font-family=\"[^\"]*", "font-family=\"" + own.getFamily()))
            .replaceAll(text -> Matcher.quoteReplacement(printable(text.group(), own)));
    InputStream bytes = new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8));
    picture =
        Objects.requireNonNull(new SVGLoader().load(bytes, null, LoaderContext.createDefault()));
  }

  private static Font ownFont() {
    try (InputStream file = PDDocument.class.getResourceAsStream(FONT)) {
      Font own = Font.createFont(Font.TRUETYPE_FONT, file);
      GraphicsEnvironment.getLocalGraphicsEnvironment().registerFont(own);
      return own;
    } catch (FontFormatException | IOException | LinkageError | InternalError noFonts) {
      throw new InputException(
          "Java cannot draw text here; install fontconfig and one font, or use the SVG", noFonts);
    }
  }

  /** Returns a text element in a font that has its letters. */
  private static String printable(String element, Font own) {
    // The library drops a plain space beside a change of style, so those outside tags are made
    // hard.
    String text = element.replaceAll(" (?=[^<>]*<)", "\u00a0");
    if (own.canDisplayUpTo(text) < 0) {
      return text;
    }
    int missing = new Font(Font.SANS_SERIF, Font.PLAIN, 1).canDisplayUpTo(text);
    if (missing >= 0) {
      throw new InputException(
          "no installed font has " + Text.quoted(Character.toString(text.codePointAt(missing))));
    }
    return text.replace("<text", "<text font-family=\"sans-serif\"");
  }

  /** Returns a PDF of one page, drawn in vectors. */
  byte[] pdf() throws IOException {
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
  byte[] png() throws IOException {
    if ((long) dots(width) * dots(height) > MOST_DOTS) {
      throw new InputException(
          "the picture is too large for PNG; give a smaller width, or use PDF");
    }
    BufferedImage image = new BufferedImage(dots(width), dots(height), BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    paint(graphics, image.getWidth(), image.getHeight());

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    }
    byte[] png = bytes.toByteArray();
    return ByteBuffer.allocate(png.length + RESOLUTION.length)
        .put(png, 0, PNG_HEADER)
        .put(RESOLUTION)
        .put(png, PNG_HEADER, png.length - PNG_HEADER)
        .array();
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

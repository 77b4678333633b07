package org.vnlab.runner.report.draw;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.vnlab.runner.io.Words;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/**
 * Turns what the plotting library drew into a piece of a figure: with the real labels, and without
 * the style sheet, which editors ignore, the random ids, and the digits that nobody sees.
 */
final class PanelSvg {
  static final int TITLE_SIZE = 15;
  static final int TICK_SIZE = 13;

  private static final int REMARK_SIZE = 12;
  private static final Set<String> OPACITIES = Set.of("stroke-opacity", "fill-opacity");
  private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");

  private final Svg svg = new Svg();
  private final Element root;

  /**
   * Edits a drawing.
   *
   * @param labels the markup for each stand-in word
   * @param id starts every id in it
   */
  PanelSvg(String drawn, Map<String, String> labels, String id) {
    root = svg.parse(drawn);
    Svg.below(root, "style").forEach(style -> style.getParentNode().removeChild(style));
    if (Svg.below(root, "clipPath").isEmpty()) {
      throw new IllegalStateException(
          "the plotting library says: " + root.getTextContent().strip());
    }
    renameClips(id);
    dropSpaces(root);
    Svg.below(root, "*").forEach(PanelSvg::tidyAttributes);
    for (Element text : Svg.below(root, "text")) {
      int size = text.getAttribute("class").startsWith("axis-text") ? TICK_SIZE : TITLE_SIZE;
      text.removeAttribute("class");
      fill(text, labels.getOrDefault(text.getTextContent().strip(), ""), size);
    }
  }

  private void renameClips(String id) {
    Map<String, String> references = new HashMap<>();
    for (Element element : Svg.below(root, "*")) {
      if (element.getTagName().equals("clipPath")) {
        String name = id + "-" + references.size();
        references.put("url(#" + element.getAttribute("id") + ")", "url(#" + name + ")");
        element.setAttribute("id", name);
      } else {
        element.removeAttribute("id");
      }
    }
    for (Element element : Svg.below(root, "*")) {
      String reference = references.get(element.getAttribute("clip-path"));
      if (reference != null) {
        element.setAttribute("clip-path", reference);
      }
    }
  }

  private static void dropSpaces(Node parent) {
    for (Node child = parent.getFirstChild(), next; child != null; child = next) {
      next = child.getNextSibling();
      if (child.getNodeType() == Node.TEXT_NODE && child.getNodeValue().isBlank()) {
        parent.removeChild(child);
      } else {
        dropSpaces(child);
      }
    }
  }

  private static void tidyAttributes(Element element) {
    // PDF draws a line of no width as a hairline.
    if (element.getAttribute("stroke-width").equals("0.0")) {
      element.setAttribute("stroke", "none");
    }
    NamedNodeMap attributes = element.getAttributes();
    for (int k = attributes.getLength() - 1; k >= 0; k--) {
      Node attribute = attributes.item(k);
      String name = attribute.getNodeName();
      String value = attribute.getNodeValue();
      if (name.equals("clip-bounds-jfx") || (OPACITIES.contains(name) && value.equals("1.0"))) {
        element.removeAttribute(name);
      } else {
        attribute.setNodeValue(
            DECIMAL.matcher(value).replaceAll(number -> rounded(number.group())));
      }
    }
  }

  private static String rounded(String number) {
    return new BigDecimal(number)
        .setScale(2, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  private void fill(Element text, String markup, int size) {
    text.setAttribute("font-size", Integer.toString(size));
    text.setTextContent("");
    Element content = svg.parse("<text>" + Markup.svg(markup, size) + "</text>");
    for (Node span = content.getFirstChild(); span != null; span = span.getNextSibling()) {
      text.appendChild(root.getOwnerDocument().importNode(span, true));
    }
  }

  /** Gives each line that was drawn in a stand-in colour its own colour and dashes. */
  void setDashes(Map<String, Look> looks) {
    for (Element path : Svg.below(root, "path")) {
      Look look = looks.get(path.getAttribute("stroke"));
      if (look != null) {
        path.setAttribute("stroke", look.colour());
        path.setAttribute("stroke-dasharray", look.dashes());
      }
    }
  }

  /** Writes short lines into the upper right corner of the axes, each in its series' colour. */
  void addRemarks(List<Chart.Key> remarks, int panelWidth, boolean belowTitle) {
    for (int k = 0; k < remarks.size(); k++) {
      Element text = root.getOwnerDocument().createElement("text");
      text.setAttribute("x", Integer.toString(panelWidth - 18));
      text.setAttribute("y", Words.format("%.1f", (belowTitle ? 48 : 25) + 1.2 * REMARK_SIZE * k));
      text.setAttribute("text-anchor", "end");
      text.setAttribute("fill", remarks.get(k).look().colour());
      fill(text, remarks.get(k).label(), REMARK_SIZE);
      root.appendChild(text);
    }
  }

  /** Returns the drawing as one group. */
  String elements() {
    Element group = root.getOwnerDocument().createElement("g");
    while (root.hasChildNodes()) {
      group.appendChild(root.getFirstChild());
    }
    return Svg.text(group);
  }
}

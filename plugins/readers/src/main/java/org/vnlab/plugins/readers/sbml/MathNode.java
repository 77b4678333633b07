package org.vnlab.plugins.readers.sbml;

import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.vnlab.plugins.readers.source.Numbers;
import org.vnlab.plugins.readers.source.XmlCursor;

/**
 * A formula in MathML.
 *
 * @param operator "cn" for a number, "ci" for a name, else what is applied to the operands
 */
record MathNode(String operator, String name, double number, List<MathNode> operands) {
  /** Far beyond any formula for a constant, and far within the stack. */
  static final int DEEPEST = 200;

  static final MathNode EMPTY = of("an empty formula", List.of());

  private static MathNode of(String operator, List<MathNode> operands) {
    return new MathNode(operator, "", 0, operands);
  }

  private static MathNode of(double number) {
    return new MathNode("cn", "", number, List.of());
  }

  /** Reads the formula among the children of the cursor's element, and leaves that element. */
  static MathNode inside(XmlCursor cursor) throws XMLStreamException {
    MathNode formula = EMPTY;
    while (cursor.nextChild()) {
      if (cursor.name().equals("math")) {
        formula = read(cursor, 0);
      } else {
        cursor.skip();
      }
    }
    return formula;
  }

  private static MathNode read(XmlCursor cursor, int depth) throws XMLStreamException {
    String element = cursor.name();
    if (element.equals("ci")) {
      return new MathNode("ci", cursor.text(), 0, List.of());
    }
    if (element.equals("cn")) {
      String joint = cursor.attribute("type", "").equals("rational") ? "/" : "e";
      boolean isDecimal = cursor.attribute("base", "10").equals("10");
      String text = cursor.text().replaceAll("\\s*\\|\\s*", joint);
      return isDecimal ? of(Numbers.plain(text)) : of("a number in another base", List.of());
    }
    if (depth > DEEPEST || !List.of("math", "semantics", "apply").contains(element)) {
      cursor.skip();
      return switch (element) {
        case "pi" -> of(Math.PI);
        case "exponentiale" -> of(Math.E);
        case "infinity" -> of(Double.POSITIVE_INFINITY);
        default -> of(element, List.of());
      };
    }
    List<MathNode> children = new ArrayList<>();
    while (cursor.nextChild()) {
      children.add(read(cursor, depth + 1));
    }
    if (children.isEmpty() || !element.equals("apply")) {
      return children.isEmpty() ? EMPTY : children.get(0);
    }
    MathNode applied = children.get(0);
    return of(
        applied.operator.matches("c[in]") ? "the function " + applied.name : applied.operator,
        children.subList(1, children.size()));
  }
}

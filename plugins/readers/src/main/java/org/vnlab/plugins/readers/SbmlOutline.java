package org.vnlab.plugins.readers;

import com.ctc.wstx.stax.WstxInputFactory;
import com.ctc.wstx.stax.WstxOutputFactory;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.Attribute;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;
import org.vnlab.api.InputException;
import org.vnlab.api.NetworkFile;
import org.vnlab.api.Text;

/**
 * An SBML file cut down to what the model needs. JSBML sees only this, so it meets no DTD and no
 * entity, and spends no time on annotations. It keeps no line numbers either, so they are kept
 * here.
 */
final class SbmlOutline {
  private static final Set<String> IRRELEVANT =
      Set.of(
          "notes",
          "annotation",
          "listOfModifiers",
          "geneProductAssociation",
          "listOfGeneProducts",
          "listOfObjectives",
          "listOfConstraints",
          "listOfUnitDefinitions");
  private static final Pattern RELEVANT_SPACE =
      Pattern.compile(
          "|.*/MathML|http://www\\.sbml\\.org/sbml/level\\d(/version\\d)?(/core|/fbc/version[12])?");

  private final String file;
  private final StringWriter xml = new StringWriter();
  private final Map<String, Integer> lines = new HashMap<>();

  SbmlOutline(NetworkFile source) throws IOException {
    file = source.name();
    XMLInputFactory factory = new WstxInputFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty("com.ctc.wstx.lazyParsing", false);
    // As text, since an editor that changes the encoding leaves the declaration as it was.
    try (PushbackReader text = new PushbackReader(source.text())) {
      text.skip(source.head().length() - source.head().stripLeading().length());
      copy(factory.createXMLEventReader(text), new WstxOutputFactory().createXMLEventWriter(xml));
    } catch (XMLStreamException malformed) {
      String cause = String.valueOf(malformed.getMessage()).lines().findFirst().orElse("");
      throw new InputException(
          file
              + (malformed.getLocation() == null
                  ? ""
                  : ":" + malformed.getLocation().getLineNumber())
              + ": "
              + (cause.matches("Unexpected (EOF|end of input).*")
                  ? "the file ends too early; it is cut short"
                  : cause.contains("Undeclared general entity")
                      ? cause + "; entities and DTDs are never loaded"
                      : "not valid XML: " + cause),
          malformed);
    }
  }

  private void copy(XMLEventReader events, XMLEventWriter kept) throws XMLStreamException {
    Deque<String> open = new ArrayDeque<>();
    int skipped = 0;
    while (events.hasNext()) {
      XMLEvent event = events.nextEvent();
      if (event.isStartElement()) {
        StartElement element = event.asStartElement();
        String name = element.getName().getLocalPart();
        if (name.equals("submodel")) {
          throw new InputException(
              file
                  + ":"
                  + element.getLocation().getLineNumber()
                  + ": the model has a submodel (package comp), whose reactions are not in it; flatten it first, as libSBML can");
        }
        if (skipped > 0
            || IRRELEVANT.contains(name)
            || (name.equals("math") && "kineticLaw".equals(open.peek()))
            || !RELEVANT_SPACE.matcher(element.getName().getNamespaceURI()).matches()) {
          skipped++;
          continue;
        }
        remember(name, element);
        open.push(name);
        kept.add(event);
      } else if (event.isEndElement() && skipped > 0) {
        skipped--;
      } else if (event.isEndElement()) {
        open.pop();
        kept.add(event);
      } else if (event.isCharacters() && skipped == 0 && !event.asCharacters().isWhiteSpace()) {
        kept.add(event);
      }
    }
    kept.flush();
  }

  private void remember(String name, StartElement element) {
    Map<String, String> attributes = new HashMap<>();
    for (Iterator<Attribute> all = element.getAttributes(); all.hasNext(); ) {
      Attribute attribute = all.next();
      attributes.put(attribute.getName().getLocalPart(), attribute.getValue());
    }
    int line = element.getLocation().getLineNumber();
    String id = attributes.getOrDefault("id", attributes.getOrDefault("name", ""));
    if (List.of("species", "specie", "reaction").contains(name)
        && (id.isEmpty() || lines.putIfAbsent(id, line) != null)) {
      throw new InputException(
          file
              + ":"
              + line
              + ": "
              + (id.isEmpty()
                  ? "this " + name + " has no id"
                  : "the id " + Text.quoted(id) + " is already at line " + lines.get(id)));
    }
    // JSBML would put a default in place of what it cannot read.
    attributes.forEach(
        (key, value) -> {
          boolean isNumber = key.equals("stoichiometry");
          if (isNumber
              ? Double.isNaN(Numbers.plain(value)) || value.contains("/")
              : (key.equals("reversible") || key.equals("boundaryCondition"))
                  && !value.strip().matches("(?i)true|false|0|1")) {
            throw new InputException(
                file
                    + ":"
                    + line
                    + ": "
                    + key
                    + ": expected "
                    + (isNumber ? "a number" : "true or false")
                    + ", got "
                    + Text.quoted(value));
          }
        });
  }

  String xml() {
    return xml.toString();
  }

  /** Returns the file and line of a species or a reaction. */
  String placeOf(String id) {
    return file + (lines.containsKey(id) ? ":" + lines.get(id) : "");
  }

  int elements() {
    return lines.size();
  }
}

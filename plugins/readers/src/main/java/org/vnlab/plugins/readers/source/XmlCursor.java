package org.vnlab.plugins.readers.source;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Reader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.InputException;
import org.vnlab.plugins.readers.source.FaultList.FilePlace;

/** Walks the elements of XML from parent to child, and keeps nothing of what it skips. */
public final class XmlCursor {
  private static final int MOST_LEVELS = 10_000;

  public final XMLStreamReader xml;
  private final String file;
  private final int linesBefore;

  /**
   * Starts at a text that was opened {@code linesBefore} lines into the file. It loads no DTD or
   * entity.
   */
  public XmlCursor(Reader text, String file, int linesBefore) throws XMLStreamException {
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    xml = factory.createXMLStreamReader(text);
    this.file = file;
    this.linesBefore = linesBefore;
  }

  /** Moves to the next child; false at the parent's end. The last child must have been left. */
  public boolean nextChild() throws XMLStreamException {
    int event = next();
    while (event != XMLStreamConstants.START_ELEMENT
        && event != XMLStreamConstants.END_ELEMENT
        && event != XMLStreamConstants.END_DOCUMENT) {
      event = next();
    }
    return event == XMLStreamConstants.START_ELEMENT;
  }

  private int next() throws XMLStreamException {
    int event = xml.next();
    if (event == XMLStreamConstants.ENTITY_REFERENCE) {
      throw new XMLStreamException("the entity " + xml.getLocalName(), xml.getLocation());
    }
    return event;
  }

  /** Leaves the element, with all that is in it. */
  public void skip() throws XMLStreamException {
    for (int depth = 1; depth > 0; ) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        if (++depth > MOST_LEVELS) {
          throw new InputException(
              place() + ": elements are nested more than 10,000 deep, which is the limit");
        }
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
      }
    }
  }

  /** Leaves the element, and returns its text with a | in place of each child. */
  public String text() throws XMLStreamException {
    return textAndSpaces().strip();
  }

  /** Does the same, and keeps the spaces at both ends. */
  public String textAndSpaces() throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int event = next(); event != XMLStreamConstants.END_ELEMENT; event = next()) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        text.append('|');
        skip();
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(xml.getText());
      }
    }
    return text.toString();
  }

  public String name() {
    return xml.getLocalName();
  }

  public String namespace() {
    String uri = xml.getNamespaceURI();
    return uri == null ? "" : uri;
  }

  /** Returns an attribute, with or without the prefix of a package. */
  public @Nullable String attribute(String name) {
    for (int k = 0; k < xml.getAttributeCount(); k++) {
      if (xml.getAttributeLocalName(k).equals(name)) {
        String value = xml.getAttributeValue(k);
        TextLimits.check(value.length(), () -> place() + ": the attribute " + name);
        return value.strip();
      }
    }
    return null;
  }

  public String attribute(String name, String otherwise) {
    String value = attribute(name);
    return value == null ? otherwise : value;
  }

  public FilePlace place() {
    return FilePlace.of(file, linesBefore + xml.getLocation().getLineNumber());
  }
}

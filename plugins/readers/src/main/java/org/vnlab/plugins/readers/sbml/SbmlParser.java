package org.vnlab.plugins.readers.sbml;

import com.fasterxml.aalto.UncheckedStreamException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Amounts;
import org.vnlab.api.InputException;
import org.vnlab.api.NetworkFile;
import org.vnlab.api.Text;
import org.vnlab.plugins.readers.sbml.SbmlModel.FluxBound;
import org.vnlab.plugins.readers.sbml.SbmlModel.SbmlReaction;
import org.vnlab.plugins.readers.sbml.SbmlModel.SpeciesReference;
import org.vnlab.plugins.readers.source.FaultList.FilePlace;
import org.vnlab.plugins.readers.source.Numbers;
import org.vnlab.plugins.readers.source.XmlCursor;

/**
 * Streams SBML into a {@link SbmlModel}. Notes and annotations, nine tenths of a published model,
 * are skipped unbuilt. The XML parser knows no DTD, so it can load no entity or URL.
 */
final class SbmlParser {
  private static final Pattern PACKAGE =
      Pattern.compile(".*/level3/version\\d+/(\\w+)/version(\\d{1,9})");

  /** Even when required, these change no reaction unless they use a construct that is refused. */
  private static final Set<String> HARMLESS_PACKAGES =
      Set.of("fbc", "comp", "distrib", "groups", "layout", "render", "req");

  private static final int NEWEST_FBC = 3;

  private final XmlCursor cursor;
  private final SbmlModel model;
  private String core = "";
  private boolean isLevel3;

  private SbmlParser(XmlCursor cursor, SbmlModel model) {
    this.cursor = cursor;
    this.model = model;
  }

  static SbmlModel parse(NetworkFile file) throws IOException {
    String blank =
        file.head().substring(0, file.head().length() - file.head().stripLeading().length());
    int linesBefore = (int) (blank + "<").lines().count() - 1;
    SbmlModel model = new SbmlModel(file.name());
    // As text, since an editor that changes the encoding leaves the declaration as it was.
    try (Reader text = file.text()) {
      if (text.skip(blank.length()) < blank.length()) {
        throw new IOException("the file changed while it was read");
      }
      XmlCursor cursor = new XmlCursor(text, file.name(), linesBefore);
      new SbmlParser(cursor, model).document();
    } catch (XMLStreamException malformed) {
      throw model.draft.faults().endingWith(notXml(file.name(), linesBefore, malformed));
    } catch (UncheckedStreamException late) {
      XMLStreamException malformed = (XMLStreamException) Objects.requireNonNull(late.getCause());
      throw model.draft.faults().endingWith(notXml(file.name(), linesBefore, malformed));
    }
    return model;
  }

  private static InputException notXml(String file, int linesBefore, XMLStreamException malformed) {
    String message = String.valueOf(malformed.getMessage());
    String cause = message.lines().findFirst().orElse("");
    return new InputException(
        (malformed.getLocation() == null
                ? file
                : file + ":" + (linesBefore + malformed.getLocation().getLineNumber()))
            + ": "
            + (cause.matches("(?i).*(EOF|end.of.input).*")
                ? "the file ends too early; it is cut short"
                : message.matches("(?s).*(the entity|ENTITY_REFERENCE|[gG]eneral entity).*")
                    ? "an entity is used here; entities and DTDs are never loaded"
                    : "not valid XML: " + cause),
        malformed);
  }

  private InputException refusal(String cause) {
    return model.draft.faults().endingWith(new InputException(cursor.place() + ": " + cause));
  }

  private void document() throws XMLStreamException {
    if (!cursor.nextChild() || !cursor.name().equals("sbml")) {
      throw refusal("not valid SBML: expected <sbml> as the outermost element");
    }
    core = cursor.namespace();
    isLevel3 = cursor.attribute("level", core.contains("level3") ? "3" : "2").equals("3");
    checkPackages();
    int models = 0;
    while (cursor.nextChild()) {
      if (!cursor.name().equals("model")) {
        cursor.skip();
      } else if (models++ == 0) {
        lists();
      } else {
        throw refusal("a second model starts here; expected one network in a file");
      }
    }
    if (models == 0) {
      throw refusal("the SBML has no model");
    }
    if (cursor.nextChild()) {
      throw refusal("a second document starts here; expected one network in a file");
    }
  }

  private void checkPackages() {
    for (int k = 0; k < cursor.xml.getAttributeCount(); k++) {
      if (cursor.xml.getAttributeLocalName(k).equals("required")
          && Numbers.flag(cursor.xml.getAttributeValue(k)).orElse(true)) {
        Matcher uri = PACKAGE.matcher(String.valueOf(cursor.xml.getAttributeNamespace(k)));
        String name = uri.matches() ? uri.group(1) : cursor.xml.getAttributePrefix(k);
        if (!HARMLESS_PACKAGES.contains(name)) {
          throw refusal(
              "the model requires the SBML package "
                  + Text.quoted(name)
                  + ", which changes what its species and reactions mean; export it as plain SBML");
        }
      }
    }
    for (int k = 0; k < cursor.xml.getNamespaceCount(); k++) {
      Matcher uri = PACKAGE.matcher(cursor.xml.getNamespaceURI(k));
      if (uri.matches()
          && uri.group(1).equals("fbc")
          && Integer.parseInt(uri.group(2)) > NEWEST_FBC) {
        throw refusal("the bounds are in fbc version " + uri.group(2) + "; expected 1, 2 or 3");
      }
    }
  }

  private void lists() throws XMLStreamException {
    while (cursor.nextChild()) {
      switch (cursor.name()) {
        case "listOfSpecies",
            "listOfReactions",
            "listOfParameters",
            "listOfRules",
            "listOfInitialAssignments",
            "listOfEvents",
            "listOfFluxBounds",
            "listOfSubmodels" ->
            items();
        case "listOfObjectives" -> objectives();
        case "listOfUserDefinedConstraints" -> {
          model
              .draft
              .notes()
              .add(
                  "The model's user-defined constraints play no part; only the signs of bounds do.");
          cursor.skip();
        }
        case "species", "specie", "reaction" -> misplaced();
        default -> cursor.skip();
      }
    }
  }

  private void items() throws XMLStreamException {
    while (cursor.nextChild()) {
      switch (cursor.name()) {
        case "species", "specie" -> species();
        case "reaction" -> reaction();
        case "parameter" -> parameter();
        case "initialAssignment" ->
            model.constants.assign(cursor.attribute("symbol", ""), MathNode.inside(cursor));
        case "assignmentRule" ->
            model.constants.assign(cursor.attribute("variable", ""), MathNode.inside(cursor));
        case "rateRule" -> changer("a rate rule");
        case "event" -> event();
        case "algebraicRule" -> {
          model.constants.noteAlgebraicRule();
          cursor.skip();
        }
        case "fluxBound" -> listedBound();
        case "submodel" ->
            throw refusal(
                "the model has a submodel (package comp), whose reactions are not in it; flatten it first, as libSBML can");
        default -> cursor.skip();
      }
    }
  }

  private void event() throws XMLStreamException {
    while (cursor.nextChild()) {
      if (!cursor.name().equals("listOfEventAssignments")) {
        cursor.skip();
        continue;
      }
      while (cursor.nextChild()) {
        changer("an event");
      }
    }
  }

  private void changer(String construct) throws XMLStreamException {
    model.constants.changedBy(cursor.attribute("variable", ""), construct);
    cursor.skip();
  }

  private void misplaced() throws XMLStreamException {
    fault("not valid SBML: <" + cursor.name() + "> does not belong here");
    cursor.skip();
  }

  private void fault(String cause) {
    model.draft.faults().add(cursor.place(), cause);
  }

  /** Level 1 has names in place of ids. */
  private String id() {
    String id = cursor.attribute("id");
    return id == null ? cursor.attribute("name", "") : id;
  }

  private void species() throws XMLStreamException {
    model.addSpecies(
        cursor.place(),
        id(),
        cursor.attribute("name", ""),
        cursor.attribute("compartment", ""),
        flag("boundaryCondition"));
    cursor.skip();
  }

  private void parameter() throws XMLStreamException {
    declare(id(), Numbers.plain(cursor.attribute("value", "")));
    cursor.skip();
  }

  private void declare(String id, double value) {
    if (!model.constants.declare(id, value, !Objects.equals(flag("constant"), false))) {
      fault("the id " + Text.quoted(id) + " is there twice, with different values");
    }
  }

  private void reaction() throws XMLStreamException {
    SbmlReaction reaction =
        new SbmlReaction(
            cursor.place(),
            id(),
            cursor.attribute("name", ""),
            !Objects.equals(flag("reversible"), false),
            new ArrayList<>(),
            new ArrayList<>());
    for (boolean isUpper : new boolean[] {false, true}) {
      String parameter = cursor.attribute(isUpper ? "upperFluxBound" : "lowerFluxBound");
      if (parameter != null) {
        reaction.bounds().add(new FluxBound(isUpper, Double.NaN, parameter));
      }
    }
    while (cursor.nextChild()) {
      switch (cursor.name()) {
        case "listOfReactants" -> references(false, reaction.references());
        case "listOfProducts" -> references(true, reaction.references());
        case "kineticLaw" -> kineticLaw(reaction);
        case "notes", "annotation", "listOfModifiers", "geneProductAssociation" -> cursor.skip();
        default -> skipUnlessCore();
      }
    }
    model.addReaction(reaction);
  }

  /** Skipping a misspelt listOfProducts would change the reaction. */
  private void skipUnlessCore() throws XMLStreamException {
    if (cursor.namespace().equals(core)) {
      misplaced();
    } else {
      cursor.skip();
    }
  }

  private void references(boolean isOutput, List<SpeciesReference> references)
      throws XMLStreamException {
    while (cursor.nextChild()) {
      switch (cursor.name()) {
        case "speciesReference", "specieReference" -> references.add(reference(isOutput));
        case "notes", "annotation" -> cursor.skip();
        default -> skipUnlessCore();
      }
    }
  }

  private SpeciesReference reference(boolean isOutput) throws XMLStreamException {
    String species = cursor.attribute("species", cursor.attribute("specie", ""));
    double amount = amount("stoichiometry", isLevel3 ? Double.NaN : 1) / amount("denominator", 1);
    String id = cursor.attribute("id");
    if (id != null) {
      declare(id, amount);
    }
    MathNode formula = null;
    while (cursor.nextChild()) {
      if (cursor.name().equals("stoichiometryMath")) {
        formula = MathNode.inside(cursor);
      } else {
        cursor.skip();
      }
    }
    return new SpeciesReference(isOutput, species, amount, id, formula);
  }

  /** Legacy COBRA files keep bounds and objective among the parameters of the kinetic law. */
  private void kineticLaw(SbmlReaction reaction) throws XMLStreamException {
    while (cursor.nextChild()) {
      if (!cursor.name().endsWith("Parameters")) {
        cursor.skip();
        continue;
      }
      while (cursor.nextChild()) {
        String id = id();
        if (id.equals("LOWER_BOUND") || id.equals("UPPER_BOUND")) {
          reaction.bounds().add(new FluxBound(id.startsWith("U"), value("value"), null));
        } else if (id.equals("OBJECTIVE_COEFFICIENT") && Math.abs(value("value")) > 0) {
          model.objectives.add(reaction.id());
        }
        cursor.skip();
      }
    }
  }

  private void listedBound() throws XMLStreamException {
    FilePlace place = cursor.place();
    String reaction = cursor.attribute("reaction", "");
    String operation = cursor.attribute("operation", "");
    if (!operation.matches("(less|greater)(Equal)?|equal")) {
      fault("operation: expected lessEqual, greaterEqual or equal, got " + Text.quoted(operation));
    }
    for (boolean isUpper : new boolean[] {false, true}) {
      if (!operation.startsWith(isUpper ? "greater" : "less")) {
        model.addListedBound(place, reaction, new FluxBound(isUpper, value("value"), null));
      }
    }
    cursor.skip();
  }

  private void objectives() throws XMLStreamException {
    String active = cursor.attribute("activeObjective");
    while (cursor.nextChild()) {
      if (active != null && !active.equals(id())) {
        cursor.skip();
        continue;
      }
      while (cursor.nextChild()) {
        while (cursor.nextChild()) {
          if (cursor.name().equals("fluxObjective") && value("coefficient") != 0) {
            model.objectives.add(cursor.attribute("reaction", ""));
          }
          cursor.skip();
        }
      }
    }
  }

  private double value(String key) {
    return Numbers.plain(cursor.attribute(key, ""));
  }

  private double amount(String key, double otherwise) {
    String text = cursor.attribute(key);
    double amount = text == null ? otherwise : Numbers.plain(text);
    if (text != null && (!Amounts.isLegal(Math.abs(amount)) || text.contains("/"))) {
      fault(key + ": expected a number, " + Numbers.LEGAL_SIZE + ", got " + Text.quoted(text));
      return 1;
    }
    return amount;
  }

  private @Nullable Boolean flag(String key) {
    String text = cursor.attribute(key);
    Boolean flag = text == null ? null : Numbers.flag(text).orElse(null);
    if (text != null && flag == null) {
      fault(key + ": expected true or false, got " + Text.quoted(text));
    }
    return flag;
  }
}

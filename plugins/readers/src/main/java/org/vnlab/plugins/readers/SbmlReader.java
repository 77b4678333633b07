package org.vnlab.plugins.readers;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.sbml.jsbml.LocalParameter;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.Reaction;
import org.sbml.jsbml.SBMLReader;
import org.sbml.jsbml.SpeciesReference;
import org.sbml.jsbml.ext.fbc.FBCModelPlugin;
import org.sbml.jsbml.ext.fbc.FBCReactionPlugin;
import org.sbml.jsbml.ext.fbc.FluxBound;
import org.vnlab.api.InputException;
import org.vnlab.api.Network;
import org.vnlab.api.NetworkFile;
import org.vnlab.api.NetworkReader;
import org.vnlab.api.Plugin;
import org.vnlab.api.Text;

/** Reads SBML, on JSBML. */
@Plugin(
    id = "sbml",
    doc =
        "SBML Levels 1 to 3. Directions come from the bounds of fbc 1 or 2 or of legacy COBRA files, else from the reversible flag.")
@SuppressWarnings("deprecation") // fbc 1 is read too.
public final class SbmlReader implements NetworkReader {
  private static final Pattern ROOT = Pattern.compile("<(\\w+:)?sbml[\\s>]");

  @Override
  public boolean recognises(NetworkFile file) {
    return file.head().stripLeading().startsWith("<") && ROOT.matcher(file.head()).find();
  }

  @Override
  public boolean hasExchanges() {
    return true;
  }

  @Override
  public Network read(NetworkFile file) throws IOException {
    SbmlOutline outline = new SbmlOutline(file);
    Model model = parse(outline, file.name());
    SbmlConstants constants = new SbmlConstants(model);
    Map<String, List<FluxBound>> listedBounds =
        model.getExtension("fbc") instanceof FBCModelPlugin fbc
            ? fbc.getListOfFluxBounds().stream()
                .collect(Collectors.groupingBy(FluxBound::getReaction))
            : Map.of();
    Sketch sketch = new Sketch();
    model
        .getListOfSpecies()
        .forEach(
            species ->
                sketch.species(
                    species.getId(),
                    species.getBoundaryCondition() || species.getId().endsWith("_b")));
    for (Reaction source : model.getListOfReactions()) {
      String place = outline.placeOf(source.getId());
      String fault = place + ": the reaction " + Text.quoted(source.getId()) + " has no constant ";
      Sketch.Reaction reaction =
          sketch.reaction(
              place,
              source.getId(),
              located(
                  fault + "direction",
                  () ->
                      direction(
                          source,
                          listedBounds.getOrDefault(source.getId(), List.of()),
                          constants)));
      for (boolean isOutput : List.of(false, true)) {
        for (SpeciesReference reference :
            isOutput ? source.getListOfProducts() : source.getListOfReactants()) {
          reaction.add(
              isOutput,
              reference.getSpecies(),
              located(
                  fault + "stoichiometry for " + Text.quoted(reference.getSpecies()),
                  () -> constants.stoichiometry(reference)));
        }
      }
    }
    return sketch.build(file.name());
  }

  /** JSBML keeps state in static fields. */
  private static synchronized Model parse(SbmlOutline outline, String file) {
    Model model;
    try {
      model = new SBMLReader().readSBMLFromString(outline.xml()).getModel();
    } catch (XMLStreamException | RuntimeException refused) {
      throw new InputException(file + ": not valid SBML: " + refused.getMessage(), refused);
    }
    if (model == null) {
      throw new InputException(file + ": the SBML has no model");
    }
    long named =
        Stream.concat(model.getListOfSpecies().stream(), model.getListOfReactions().stream())
            .filter(element -> element.isSetId())
            .count();
    if (named != outline.elements()) {
      throw new InputException(
          file
              + ": not valid SBML: "
              + (outline.elements() - named)
              + " species or reactions are misplaced, or have an illegal id");
    }
    return model;
  }

  private static <T> T located(String fault, Supplier<T> value) {
    try {
      return value.get();
    } catch (InputException cause) {
      throw new InputException(fault + ": " + cause.getMessage(), cause);
    }
  }

  private static Sketch.Direction direction(
      Reaction reaction, List<FluxBound> listed, SbmlConstants constants) {
    double lower =
        !reaction.isSetReversible() || reaction.getReversible() ? Double.NEGATIVE_INFINITY : 0;
    double upper = Double.POSITIVE_INFINITY;
    if (reaction.isSetKineticLaw()) {
      for (LocalParameter parameter : reaction.getKineticLaw().getListOfLocalParameters()) {
        String name = parameter.isSetId() ? parameter.getId() : parameter.getName();
        lower = name.equals("LOWER_BOUND") ? parameter.getValue() : lower;
        upper = name.equals("UPPER_BOUND") ? parameter.getValue() : upper;
      }
    }
    for (FluxBound bound : listed) {
      String operation = String.valueOf(bound.getOperation()).toLowerCase(Locale.ROOT);
      lower = operation.startsWith("less") ? lower : bound.getValue();
      upper = operation.startsWith("greater") ? upper : bound.getValue();
    }
    if (reaction.getExtension("fbc") instanceof FBCReactionPlugin fbc) {
      lower = fbc.isSetLowerFluxBound() ? constants.value(fbc.getLowerFluxBound()) : lower;
      upper = fbc.isSetUpperFluxBound() ? constants.value(fbc.getUpperFluxBound()) : upper;
    }
    if (!(lower <= upper)) {
      throw new InputException(
          "its bounds are " + lower + " and " + upper + "; expected a lower one and an upper one");
    }
    return Sketch.Direction.ofBounds(lower, upper);
  }
}

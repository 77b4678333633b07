package org.vnlab.plugins.readers;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sbml.jsbml.ASTNode;
import org.sbml.jsbml.Event;
import org.sbml.jsbml.ExplicitRule;
import org.sbml.jsbml.InitialAssignment;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.SpeciesReference;
import org.vnlab.api.InputException;
import org.vnlab.api.Text;

/**
 * Evaluates the stoichiometries and bounds of a model, and refuses those that are not constants.
 */
final class SbmlConstants {
  private static final int DEEPEST = 200;

  private final Model model;
  private final Map<String, String> changers = new HashMap<>();
  private final Map<String, ASTNode> assigned = new HashMap<>();
  private final Map<String, Double> known = new HashMap<>();

  SbmlConstants(Model model) {
    this.model = model;
    for (InitialAssignment assignment : model.getListOfInitialAssignments()) {
      if (assignment.isSetMath()) {
        assigned.put(assignment.getVariable(), assignment.getMath());
      }
    }
    model
        .getListOfRules()
        .forEach(
            rule -> {
              if (rule instanceof ExplicitRule explicit
                  && rule.isAssignment()
                  && rule.isSetMath()) {
                assigned.put(explicit.getVariable(), rule.getMath());
              } else if (rule instanceof ExplicitRule explicit && rule.isRate()) {
                changers.put(explicit.getVariable(), "a rate rule");
              }
            });
    for (Event event : model.getListOfEvents()) {
      event
          .getListOfEventAssignments()
          .forEach(assignment -> changers.put(assignment.getVariable(), "an event"));
    }
  }

  /** Returns a reference's coefficient; a refusal gives the cause alone. */
  @SuppressWarnings("deprecation") // Levels 1 and 2 have these constructs.
  double stoichiometry(SpeciesReference reference) {
    if (reference.isSetStoichiometryMath()) {
      try {
        return evaluate(reference.getStoichiometryMath().getMath(), 0);
      } catch (InputException varying) {
        throw new InputException("in its stoichiometryMath, " + varying.getMessage(), varying);
      }
    }
    if (reference.isSetId()) {
      return value(reference.getId(), 0);
    }
    if (Double.isNaN(reference.getStoichiometry())) {
      throw new InputException("it has no stoichiometry, which Level 3 gives no default");
    }
    return reference.getStoichiometry() / reference.getDenominator();
  }

  double value(String id) {
    return value(id, 0);
  }

  private double value(String id, int depth) {
    Double value = known.get(id);
    if (value == null) {
      if (changers.containsKey(id)) {
        throw new InputException(Text.quoted(id) + " is changed by " + changers.get(id));
      }
      value = assigned.containsKey(id) ? evaluate(assigned.get(id), depth + 1) : declared(id);
      known.put(id, value);
    }
    return value;
  }

  private double declared(String id) {
    double value;
    boolean constant;
    if (model.getSBaseById(id) instanceof org.sbml.jsbml.Parameter parameter) {
      value = parameter.getValue();
      constant = parameter.isConstant();
    } else if (model.getSBaseById(id) instanceof SpeciesReference reference) {
      value = reference.getStoichiometry();
      constant = reference.isConstant();
    } else {
      throw new InputException(Text.quoted(id) + " is not a parameter of the model");
    }
    if (!constant && model.getListOfRules().stream().anyMatch(rule -> rule.isAlgebraic())) {
      throw new InputException(Text.quoted(id) + " may be changed by an algebraic rule");
    }
    if (Double.isNaN(value)) {
      throw new InputException(Text.quoted(id) + " has no value");
    }
    return value;
  }

  private double evaluate(@Nullable ASTNode node, int depth) {
    if (node == null || depth > DEEPEST) {
      throw new InputException("an assignment is empty, or refers to itself");
    }
    double[] operands =
        node.getChildren().stream().mapToDouble(child -> evaluate(child, depth + 1)).toArray();
    double first = operands.length > 0 ? operands[0] : Double.NaN;
    double second = operands.length > 1 ? operands[1] : Double.NaN;
    return switch (node.getType()) {
      case INTEGER, REAL, REAL_E, RATIONAL, CONSTANT_E, CONSTANT_PI -> node.getReal();
      case NAME -> value(node.getName(), depth);
      case PLUS -> Arrays.stream(operands).sum();
      case MINUS -> operands.length == 1 ? -first : first - second;
      case TIMES -> Arrays.stream(operands).reduce(1, (product, factor) -> product * factor);
      case DIVIDE -> first / second;
      case POWER, FUNCTION_POWER -> Math.pow(first, second);
      default ->
          throw new InputException(
              "an assignment has "
                  + Text.quoted(node.toString())
                  + ", which is not plain arithmetic on constants");
    };
  }
}

package org.vnlab.plugins.sampler;

/** The parameters that {@link Population} and {@link Volume} share. */
interface AscentBudget {
  String POPULATIONS_DOC = "The number of independent populations. Their spread gives the errors.";
  String MAX_STEPS_DOC =
      "The budget of moves, of one flux each, for all populations together. The effort grows in"
          + " rounds until the result is good enough, or this would be passed.";
  String POPULATIONS = "16";
  String MAX_STEPS = "200000000";

  int populations();

  long maxSteps();
}
